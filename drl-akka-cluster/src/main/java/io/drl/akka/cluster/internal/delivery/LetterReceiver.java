package io.drl.akka.cluster.internal.delivery;

import akka.actor.ActorRef;
import akka.actor.Dropped;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.naming.NameTable;
import io.drl.akka.cluster.internal.protocol.Inbound;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Misuses;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.settings.Mode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Delivers, refuses or drops the application messages from other nodes, on Artery's inbound threads. */
public final class LetterReceiver {
    private final ActorSystem<?> system;
    private final Mode mode;
    private final Misuses misuses;
    private final NameTable names;
    private final Membership membership;
    private final Node protocol;
    private final AggregatorTasks tasks;

    public LetterReceiver(
            ActorSystem<?> system,
            Mode mode,
            Misuses misuses,
            NameTable names,
            Membership membership,
            Node protocol,
            AggregatorTasks tasks) {
        this.system = system;
        this.mode = mode;
        this.misuses = misuses;
        this.names = names;
        this.membership = membership;
        this.protocol = protocol;
        this.tasks = tasks;
    }

    public void arrive(Peer from, Frame.Letter letter) {
        Target<?> named = mode == Mode.OFF ? null : names.actorUnlessRefused(letter.recipient());
        Target<?> counter = letter.counter() == null ? null : names.actor(letter.counter());
        List<Target<?>> carried = new ArrayList<>(letter.carried().size());
        letter.carried().forEach(name -> carried.add(names.actor(name)));
        boolean readable = !(letter.payload() instanceof Frame.Unreadable);
        if (readable && named == null && mode != Mode.COLLECT) {
            arriveOutside(from, letter, carried);
            return;
        }
        LocalActor<?> recipient =
                readable && named instanceof LocalActor<?> local && !local.isStopped() && !local.isCondemned()
                        ? local
                        : null;
        boolean taken = protocol.link(from.id()).in().arrive(letter.number(), recipient, carried, () -> {
            if (recipient != null) {
                deliver(recipient, letter, counter, carried);
            } else if (counter != null && named instanceof LocalActor<?> local) {
                local.countLost(counter, 1);
            }
        });
        if (!carried.isEmpty()) {
            tasks.requestStep();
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
        if (!from.isFenced() && membership.isMember(from.id())) {
            return;
        }
        ActorRef recipient = plainRecipient(letter);
        if (letter.carried().isEmpty() && (uncollectable || letter.promise() != null)) {
            recipient.tell(letter.payload(), ActorRef.noSender());
        } else {
            Dropped event =
                    new Dropped(letter.payload(), "Its sender's node is no member", ActorRef.noSender(), recipient);
            system.classicSystem().eventStream().publish(event);
        }
    }

    private ActorRef plainRecipient(Frame.Letter letter) {
        String path =
                letter.promise() != null ? letter.promise() : letter.recipient().path();
        return names.resolve(path);
    }

    // Rule Out, on the sender's behalf: the recipient is not managed, and may hand these refobs to anyone.
    private void arriveOutside(Peer from, Frame.Letter letter, List<Target<?>> carried) {
        ActorRef recipient = plainRecipient(letter);
        if (mode == Mode.OBSERVE) {
            misuses.report(() -> Problems.logged(Problems.notARoot(recipient.path(), "is none")));
        }
        Inbound in = protocol.link(from.id()).in();
        boolean taken = in.arrive(letter.number(), ActorName.OUTSIDE, carried, () -> {
            carried.forEach(Target::becomeReceptionist);
            recipient.tell(letter.payload(), ActorRef.noSender());
        });
        if (!carried.isEmpty()) {
            tasks.runNow(in::flush);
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
            return;
        }
        ActorRef via = names.resolve(letter.promise());
        if (Refs.isOwnOrAdapter(via, recipient.ref())) {
            recipient.deliverThrough(via, letter.payload(), envelope);
        } else {
            recipient.reply(via, letter.payload(), envelope);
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
            names.resolve(letter.promise()).tell(letter.payload(), ActorRef.noSender());
        } else if (!letter.posthumous()) {
            named.ref().tell(letter.payload(), ActorRef.noSender());
        }
    }
}
