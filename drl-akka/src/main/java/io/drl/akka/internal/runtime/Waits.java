package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The waits that one actor has outstanding. It belongs to whoever has the actor's turn, except where stated. */
final class Waits {
    private final Resident resident;
    private final Set<Wait> futures = new LinkedHashSet<>();
    private final Set<Wait> others = new LinkedHashSet<>();
    private long futuresPiped;

    Waits(Resident resident) {
        this.resident = resident;
    }

    /** Begins a wait from any thread, as Akka allows for futures. False if the actor is condemned. */
    static boolean begin(Resident resident, Wait wait) {
        LocalActor<?> actor = resident.actor();
        if (!actor.pin()) {
            return false;
        }
        if (Turn.current().actor == resident) {
            resident.waits().add(wait);
        } else {
            actor.notify(Notice.of(own -> own.waits().add(wait)));
        }
        return true;
    }

    /** Ends a wait from any thread. */
    static void cancel(LocalActor<?> actor, Wait wait) {
        actor.notify(Notice.of(own -> own.waits().end(wait)));
    }

    private void add(Wait wait) {
        if (wait.kind == Wait.Kind.FUTURE) {
            wait.number = futuresPiped++;
            futures.add(wait);
        } else {
            others.add(wait);
        }
    }

    /** Ends a wait, unless it is over already. */
    void end(Wait wait) {
        if (futures.remove(wait) || others.remove(wait)) {
            if (wait.result != null) {
                StateTrace.seen(resident, wait.result);
            }
            if (wait.retained != null) {
                resident.stateChanged();
            }
            if (wait.kind == Wait.Kind.BACKOFF) {
                resident.watches().resendPostponed();
            }
            resident.actor().unpin();
        }
    }

    /** Sends the actor a message of its own, whose refobs stay part of its state until it is handled. */
    void keepUntilHandled(Object message) {
        LocalActor<?> actor = resident.actor();
        Wait wait = new Wait(Wait.Kind.OWN_MESSAGE, "", message);
        boolean keep = begin(resident, wait);
        actor.ref().tell(message, keep ? Envelope.ending(actor, wait) : ActorRef.noSender());
    }

    long futuresPiped() {
        return futuresPiped;
    }

    long oldestOutstandingFuture() {
        return futures.isEmpty() ? futuresPiped : futures.iterator().next().number;
    }

    boolean isEmpty() {
        return futures.isEmpty() && others.isEmpty();
    }

    boolean isBackingOff() {
        return others.stream().anyMatch(wait -> wait.kind == Wait.Kind.BACKOFF);
    }

    List<Wait> all() {
        List<Wait> all = new ArrayList<>(futures);
        all.addAll(others);
        return all;
    }
}
