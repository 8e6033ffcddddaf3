package io.drl.akka.cluster.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.Dropped;
import io.drl.akka.cluster.internal.protocol.Inbound;
import io.drl.akka.cluster.internal.protocol.Parcel;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.runtime.Envelope;
import io.drl.akka.internal.runtime.LocalActor;
import io.drl.akka.internal.runtime.Mode;
import io.drl.akka.internal.runtime.Problems;
import io.drl.akka.internal.runtime.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Application messages between nodes. Senders' threads send them, and Artery's inbound threads bring them. */
final class Letters {
    private final ClusterNode node;

    Letters(ClusterNode node) {
        this.node = node;
    }

    void send(RemoteActor<?> recipient, @Nullable ActorRef promise, Object message, @Nullable Envelope envelope) {
        Names names = node.names();
        Peer peer = recipient.peer();
        Target<?> counter = envelope == null ? null : envelope.counter();
        List<Target<?>> carried = envelope == null ? List.of() : envelope.targets();
        WireName.Actor wireCounter = counter == null ? null : names.toWire(counter);
        List<WireName.Actor> wireCarried = new ArrayList<>(carried.size());
        carried.forEach(target -> wireCarried.add(names.toWire(target)));
        String promisePath = promise == null ? null : Names.relative(promise.path());
        boolean posthumous = envelope != null && envelope.isFromCondemned();
        boolean sent = node.link(peer)
                .out()
                .send(
                        new Parcel(recipient, counter, carried),
                        number -> peer.transmit(new Frame.Letter(
                                node.self(),
                                peer.id(),
                                number,
                                recipient.wireName(),
                                wireCounter,
                                wireCarried,
                                promisePath,
                                posthumous,
                                message)));
        if (envelope != null) {
            node.wake();
        }
        if (!sent) {
            String reason = peer.isFenced() ? "Its node has been removed" : "Its node does not answer";
            dropped(message, reason, recipient.ref());
        }
    }

    void arrive(Peer from, Frame.Letter letter) {
        Names names = node.names();
        Target<?> named = node.mode() == Mode.OFF ? null : names.actorUnlessRefused(letter.recipient());
        Target<?> counter = letter.counter() == null ? null : names.actor(letter.counter());
        List<Target<?>> carried = new ArrayList<>(letter.carried().size());
        letter.carried().forEach(name -> carried.add(names.actor(name)));
        boolean readable = !(letter.payload() instanceof Frame.Unreadable);
        if (readable && named == null && node.mode() != Mode.COLLECT) {
            arriveOutside(from, letter, carried);
            return;
        }
        LocalActor<?> recipient =
                readable && named instanceof LocalActor<?> local && !local.isStopped() && !local.isCondemned()
                        ? local
                        : null;
        boolean taken = node.link(from).in().arrive(letter.number(), recipient, carried, () -> {
            if (recipient != null) {
                deliver(recipient, letter, counter, carried);
            } else if (counter != null && named instanceof LocalActor<?> local) {
                local.countLost(counter, 1);
            }
        });
        if (!carried.isEmpty()) {
            node.wake();
        }
        if (taken && recipient == null) {
            undeliverable(from, letter, named);
        } else if (!taken && readable) {
            refused(from, letter, recipient != null && (recipient.isRoot() || recipient.isReceptionist()));
        }
    }

    /**
     * Akka still takes messages for a while from a node that has left. One that needs no accounting can pass the fence.
     *
     * @param uncollectable whether the recipient stays whoever holds it
     */
    private void refused(Peer from, Frame.Letter letter, boolean uncollectable) {
        if (!from.isFenced() && node.membership().isMember(from.id())) {
            return;
        }
        ActorRef recipient = plainRecipient(letter);
        if (letter.carried().isEmpty() && (uncollectable || letter.promise() != null)) {
            recipient.tell(letter.payload(), ActorRef.noSender());
        } else {
            dropped(letter.payload(), "Its sender's node is no member", recipient);
        }
    }

    private ActorRef plainRecipient(Frame.Letter letter) {
        String path =
                letter.promise() != null ? letter.promise() : letter.recipient().path();
        return node.names().resolve(path);
    }

    private void dropped(Object message, String reason, ActorRef recipient) {
        Dropped event = new Dropped(message, reason, ActorRef.noSender(), recipient);
        node.collector().system().classicSystem().eventStream().publish(event);
    }

    // Rule Out, on the sender's behalf: the recipient is not managed, and may hand these refobs to anyone.
    private void arriveOutside(Peer from, Frame.Letter letter, List<Target<?>> carried) {
        ActorRef recipient = plainRecipient(letter);
        if (node.mode() == Mode.OBSERVE) {
            node.collector().observer().misuse(() -> Problems.logged(Problems.notARoot(recipient.path(), "is none")));
        }
        Inbound in = node.link(from).in();
        boolean taken = in.arrive(letter.number(), ActorName.OUTSIDE, carried, () -> {
            carried.forEach(Target::becomeReceptionist);
            recipient.tell(letter.payload(), ActorRef.noSender());
        });
        if (!carried.isEmpty()) {
            node.onAggregator(in::flush);
        }
        if (!taken) {
            refused(from, letter, true);
        }
    }

    private void deliver(
            LocalActor<?> recipient, Frame.Letter letter, @Nullable Target<?> counter, List<Target<?>> carried) {
        Envelope envelope = counter == null && carried.isEmpty() ? null : Envelope.of(recipient, counter, carried);
        if (letter.promise() == null) {
            recipient.deliver(letter.payload(), envelope);
        } else {
            recipient.reply(node.names().resolve(letter.promise()), letter.payload(), envelope);
        }
    }

    private void undeliverable(Peer from, Frame.Letter letter, @Nullable Target<?> named) {
        String path = letter.recipient().path();
        if (letter.payload() instanceof Frame.Unreadable unreadable) {
            Problems.LOG.warn(
                    "DRL: failed to deserialize a message with manifest [{}] from {} for {}",
                    unreadable.manifest(),
                    from.id().address(),
                    path,
                    unreadable.cause());
        } else if (named == null) {
            Problems.LOG.error(
                    "DRL: refused a {} from {}. Refob.root needs the own reference of a managed root, but {} is none."
                            + " Use Refob.external for an unmanaged actor, a router, a proxy or a shard region.",
                    letter.payload().getClass().getName(),
                    from.id().address(),
                    path);
        } else if (letter.promise() != null) {
            node.names().resolve(letter.promise()).tell(letter.payload(), ActorRef.noSender());
        } else if (!letter.posthumous()) {
            named.ref().tell(letter.payload(), ActorRef.noSender());
        }
    }
}
