package io.drl.akka.cluster.internal.exchange;

import akka.actor.ActorIdentity;
import akka.actor.ActorRef;
import akka.actor.Identify;
import io.drl.akka.cluster.internal.delivery.LetterReceiver;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.CollectorProbe;
import io.drl.akka.cluster.internal.transport.Receiver;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.Problems;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where every frame for this node arrives, on one of Artery's inbound threads. It lets a mailbox see the user's message and
 * not our frame.
 */
public final class Gateway implements Receiver {
    private final Transport transport;
    private final KnownPeers peers;
    private final Membership membership;
    private final LetterReceiver letters;
    private final BatchStreams streams;
    private final AggregatorTasks tasks;

    public Gateway(
            Transport transport,
            KnownPeers peers,
            Membership membership,
            LetterReceiver letters,
            BatchStreams streams,
            AggregatorTasks tasks) {
        this.transport = transport;
        this.peers = peers;
        this.membership = membership;
        this.letters = letters;
        this.streams = streams;
        this.tasks = tasks;
    }

    @Override
    public void receive(Object message, String destination, @Nullable ActorRef sender) {
        try {
            if (message instanceof ShortLetter letter && letter.isFor(peers.self())) {
                // Artery delivers nothing from a node before its handshake.
                NodeId from = Objects.requireNonNull(
                        Objects.requireNonNull(transport.artery()).nodeWith(letter.origin()));

                arrive(letter.complete(
                        from,
                        peers.self(),
                        destination,
                        sender != null && letter.counter() != ShortLetter.Counter.NONE
                                ? WireName.relative(sender.path())
                                : null));
            } else if (message instanceof Frame frame && frame.to().equals(peers.self())) {
                arrive(frame);
            } else if (message instanceof ActorIdentity identity
                    && identity.getActorRef().isEmpty()) {
                CollectorProbe.parse(identity.correlationId()).ifPresent(this::denied);
            } else if (message instanceof Identify identify) {
                CollectorProbe.parse(identify.messageId()).ifPresent(this::answer);
            }
        } catch (RuntimeException e) {
            // It would otherwise restart Artery's inbound stream, and lose other messages.
            Problems.LOG.error("DRL: dropping {}", message, e);
        }
    }

    private void denied(CollectorProbe probe) {
        tasks.runNow(() -> streams.denied(peers.get(probe.to())));
    }

    private void answer(CollectorProbe probe) {
        if (probe.to().equals(peers.self())) {
            Peer asker = peers.get(probe.from());
            membership.heardFrom(asker);
            asker.heard();
            asker.transmit(new Frame.Ack(peers.self(), asker.id(), 0));
        }
    }

    private void arrive(Frame frame) {
        Peer from = peers.get(frame.from());
        if (!from.wasHeard()) {
            membership.heardFrom(from);
            from.heard();
        }
        membership.subscribe();
        if (frame instanceof Frame.Letter letter) {
            letters.arrive(from, letter);
        } else if (!from.isFenced()) {
            tasks.runNow(() -> streams.receive(from, frame));
        }
    }
}
