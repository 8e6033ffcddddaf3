package io.drl.akka.cluster.internal.runtime;

import akka.actor.ActorIdentity;
import akka.actor.Identify;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.runtime.Problems;
import java.util.function.Consumer;

/**
 * Where every frame for this node arrives, on one of Artery's inbound threads. As one recipient it sees each peer's
 * frames in the order sent, which watermarks rely on, and it lets a mailbox see the user's message and not our frame.
 */
final class Gateway implements Consumer<Object> {
    static final String NAME = "drl";

    private final ClusterNode node;

    Gateway(ClusterNode node) {
        this.node = node;
    }

    @Override
    public void accept(Object message) {
        try {
            if (message instanceof Frame frame && frame.to().equals(node.self())) {
                arrive(frame);
            } else if (message instanceof ActorIdentity identity
                    && identity.getActorRef().isEmpty()) {
                Probe.parse(identity.correlationId()).ifPresent(this::denied);
            } else if (message instanceof Identify identify) {
                Probe.parse(identify.messageId()).ifPresent(this::answer);
            }
        } catch (RuntimeException e) {
            // It would otherwise restart Artery's inbound stream, and lose other messages.
            Problems.LOG.error("DRL: dropping {}", message, e);
        }
    }

    private void denied(Probe probe) {
        node.onAggregator(() -> node.connections().denied(node.peer(probe.to())));
    }

    private void answer(Probe probe) {
        if (probe.to().equals(node.self())) {
            Peer asker = node.peer(probe.from());
            node.membership().heardFrom(asker);
            asker.heard();
            asker.transmit(new Frame.Ack(node.self(), asker.id(), 0));
        }
    }

    private void arrive(Frame frame) {
        Peer from = node.peer(frame.from());
        if (!from.wasHeard()) {
            node.membership().heardFrom(from);
            from.heard();
        }
        node.followMembership();
        if (frame instanceof Frame.Letter letter) {
            node.letters().arrive(from, letter);
        } else if (!from.isFenced()) {
            node.onAggregator(() -> node.connections().receive(from, frame));
        }
    }
}
