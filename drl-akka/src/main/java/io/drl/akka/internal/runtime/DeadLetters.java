package io.drl.akka.internal.runtime;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.DeadLetter;
import akka.actor.SuppressedDeadLetter;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Settles the counts of messages that a mailbox dropped, and reports those that came for a collected actor. */
final class DeadLetters {
    private static final int SLOT_BITS = 14;

    private final Counters counters;

    /** Recently collected actors, by a hash of their path. Remembering them all would be a leak of its own. */
    private final AtomicReferenceArray<@Nullable ActorPath> collected = new AtomicReferenceArray<>(1 << SLOT_BITS);

    DeadLetters(ActorSystem<?> system, Counters counters) {
        this.counters = counters;
        Listener.onEvent(system, DeadLetter.class, this::onDeadLetter);
        Listener.onEvent(system, SuppressedDeadLetter.class, letter -> settle(letter.sender()));
    }

    /** Notes how the actor at this path ended. */
    void ended(ActorPath path, boolean wasCollected) {
        int slot = slot(path);
        if (wasCollected) {
            collected.setRelease(slot, path);
        } else if (path.equals(collected.getAcquire(slot))) {
            collected.setRelease(slot, null);
        }
    }

    /** Whether this path belonged to a recently collected actor. Without a uid it stands for the last one there. */
    boolean wasCollected(ActorPath path) {
        ActorPath known = collected.getAcquire(slot(path));
        return known != null && known.equals(path) && (Refs.uid(path) == 0 || Refs.uid(path) == Refs.uid(known));
    }

    private void onDeadLetter(DeadLetter letter) {
        settle(letter.sender());
        boolean late = letter.sender() instanceof Envelope envelope
                ? envelope.recipient() instanceof LocalActor<?> actor && actor.isCondemned() && !isOwnDoing(envelope)
                : wasCollected(letter.recipient().path()) && !isOwnDoing(letter);
        if (late) {
            counters.deadLetters.increment();
            Problems.deadLetter(letter.recipient().path(), letter.message().getClass());
        }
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
        Resident sender = Turn.current().actor;
        return isHousekeeping(letter.message()) || (sender != null && sender.isCondemned());
    }

    // No program sent these. A timer or receive timeout that gets here was cancelled after the scheduler had fired it.
    private static boolean isHousekeeping(Object message) {
        String type = message.getClass().getName();
        return message instanceof akka.actor.Terminated
                || message instanceof akka.actor.ReceiveTimeout
                || type.startsWith("akka.actor.typed.internal.TimerSchedulerImpl$")
                || type.startsWith("akka.dispatch.sysmsg.");
    }

    private static int slot(ActorPath path) {
        int hash = path.name().hashCode() * 31 + path.parent().name().hashCode();
        return (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    }
}
