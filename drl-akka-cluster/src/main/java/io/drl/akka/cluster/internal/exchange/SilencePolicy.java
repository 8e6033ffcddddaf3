package io.drl.akka.cluster.internal.exchange;

import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.settings.ClusterSettings;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.internal.actor.Problems;

/** Decides what follows when a peer leaves the stream unacknowledged. It belongs to the aggregator's thread. */
public final class SilencePolicy {
    private final ClusterSettings settings;
    private final Membership membership;
    private final Node protocol;

    public SilencePolicy(ClusterSettings settings, Membership membership, Node protocol) {
        this.settings = settings;
        this.membership = membership;
        this.protocol = protocol;
    }

    // Acks come from the peer's aggregator, which a large scan can keep busy for many seconds. So silence alone drops
    // nothing until it has been long, and a burst of controls, however large, never ends the stream.
    void apply(Peer peer, long silence) {
        boolean silent = silence > Tuning.SILENT_NANOS;
        boolean hopeless = silence > settings.giveUpAfter().toNanos();
        boolean cutOff = membership.isUnreachable(peer.id()) || !membership.isMember(peer.id());
        peer.setSilent(silent);
        peer.setStalled(hopeless || (silent && cutOff));
        if (hopeless && peer.backlog() > settings.maxBufferedControls()) {
            abandon(peer);
        }
    }

    /** Whether the peer is a stranger that was removed before this node joined. Silence never tells. */
    boolean wasRemovedUnseen(Peer peer) {
        return membership.wasRemovedUnseen(peer.id());
    }

    private void abandon(Peer peer) {
        Problems.LOG.error(
                "DRL: more than drl.cluster.max-buffered-controls = {} messages wait for {}, which does not answer."
                        + " They are dropped, and garbage that involves both nodes stays until one of them is removed.",
                settings.maxBufferedControls(),
                peer.id());
        peer.abandon();
        protocol.link(peer.id()).out().abandon();
    }
}
