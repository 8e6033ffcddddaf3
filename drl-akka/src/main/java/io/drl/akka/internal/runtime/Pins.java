package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The waits that one actor has outstanding. It belongs to whoever has the actor's turn, except where stated. */
final class Pins {
    private final ActorState state;
    private final Set<Pin> futures = new LinkedHashSet<>();
    private final Set<Pin> others = new LinkedHashSet<>();
    private long futuresPiped;

    Pins(ActorState state) {
        this.state = state;
    }

    /** Begins a wait from any thread, as Akka allows for futures. False if the actor is condemned. */
    static boolean begin(ActorState state, Pin pin) {
        LocalActor<?> actor = state.actor();
        if (!actor.pin()) {
            return false;
        }
        if (Turn.current().actor == state) {
            state.pins().add(pin);
        } else {
            actor.notify(Notice.of(own -> own.pins().add(pin)));
        }
        return true;
    }

    /** Ends a wait from any thread. */
    static void cancel(LocalActor<?> actor, Pin pin) {
        actor.notify(Notice.of(own -> own.pins().end(pin)));
    }

    private void add(Pin pin) {
        if (pin.kind == Pin.Kind.FUTURE) {
            pin.number = futuresPiped++;
            futures.add(pin);
        } else {
            others.add(pin);
        }
    }

    /** Ends a wait, unless it is over already. */
    void end(Pin pin) {
        if (futures.remove(pin) || others.remove(pin)) {
            if (pin.result != null) {
                StateTrace.seen(state, pin.result);
            }
            if (pin.retained != null) {
                state.stateChanged();
            }
            if (pin.kind == Pin.Kind.BACKOFF) {
                state.watches().resendPostponed();
            }
            state.actor().unpin();
        }
    }

    /** Sends the actor a message of its own, whose refobs stay part of its state until it is handled. */
    void keepUntilHandled(Object message) {
        LocalActor<?> actor = state.actor();
        Pin pin = new Pin(Pin.Kind.OWN_MESSAGE, "", message);
        boolean keep = begin(state, pin);
        actor.ref().tell(message, keep ? Envelope.ending(actor, pin) : ActorRef.noSender());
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
        return others.stream().anyMatch(pin -> pin.kind == Pin.Kind.BACKOFF);
    }

    List<Pin> all() {
        List<Pin> all = new ArrayList<>(futures);
        all.addAll(others);
        return all;
    }
}
