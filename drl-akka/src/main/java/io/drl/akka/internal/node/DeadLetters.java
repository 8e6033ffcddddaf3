package io.drl.akka.internal.node;

import akka.actor.ActorRef;
import akka.actor.DeadLetter;
import akka.actor.SuppressedDeadLetter;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Parking;
import io.drl.akka.internal.metrics.CollectedPaths;
import io.drl.akka.internal.metrics.Counters;

/** Settles the counts of messages that a mailbox dropped, and reports those that came for a collected actor. */
final class DeadLetters {
    private final Counters counters;
    private final CollectedPaths collectedPaths;

    DeadLetters(Counters counters, CollectedPaths collectedPaths) {
        this.counters = counters;
        this.collectedPaths = collectedPaths;
    }

    void listen(ActorSystem<?> system) {
        Listener.onEvent(system, DeadLetter.class, this::onDeadLetter);
        Listener.onEvent(system, SuppressedDeadLetter.class, letter -> settle(letter.sender()));
    }

    private void onDeadLetter(DeadLetter letter) {
        settle(letter.sender());
        boolean late = letter.sender() instanceof Envelope envelope
                ? envelope.recipient() instanceof LocalActor<?> actor && actor.isCondemned() && !isOwnDoing(envelope)
                : (collectedPaths.wasCollected(letter.recipient().path()) || hasLostItsState(letter.recipient()))
                        && !isOwnDoing(letter);
        if (late) {
            counters.deadLetters.increment();
            Problems.deadLetter(letter.recipient().path(), letter.message().getClass());
        }
    }

    private static boolean hasLostItsState(ActorRef recipient) {
        LeasedActor<?> actor =
                Refs.isLocal(recipient) && !(recipient instanceof LeasedRef) ? LeasedActor.of(recipient) : null;
        Parking parking = actor == null ? null : actor.parkingIfAny();
        return parking != null && parking.box() == null;
    }

    private static void settle(ActorRef sender) {
        if (sender instanceof Envelope envelope && envelope.recipient() instanceof LocalActor<?> recipient) {
            recipient.discard(envelope);
        }
    }

    // What a collected actor sends from PostStop keeps nothing alive, so it may well find its recipient gone.
    private static boolean isOwnDoing(Envelope envelope) {
        Target<?> sender = envelope.counter();
        return sender == null || sender.mayBeCondemned();
    }

    private static boolean isOwnDoing(DeadLetter letter) {
        ActorState sender = Turn.current().actor;
        return Refs.isHousekeeping(letter.message()) || (sender != null && sender.isCondemned());
    }
}
