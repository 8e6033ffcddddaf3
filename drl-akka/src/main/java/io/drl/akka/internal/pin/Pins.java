package io.drl.akka.internal.pin;

import akka.actor.ActorRef;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The pins that one actor has outstanding. It belongs to whoever has the actor's turn, except where stated. */
public final class Pins {
    private final ActorState state;
    private final NavigableMap<Long, Pin> futures = new TreeMap<>();
    private final Set<Pin> others = new LinkedHashSet<>();
    private long futuresPiped;
    private long futuresOutOfReach;
    private @Nullable SharedState shared;

    /** An actor's state, which makes its pins when first asked, as most actors need none. */
    public interface Owner {
        Pins pins();

        @Nullable
        Pins pinsIfAny();
    }

    public static Pins of(ActorState state) {
        return ((Owner) state).pins();
    }

    public static @Nullable Pins ifAny(ActorState state) {
        return ((Owner) state).pinsIfAny();
    }

    public Pins(ActorState state) {
        this.state = state;
    }

    /** Begins a pin from any thread, as Akka allows for futures. False if the actor is condemned. */
    public static boolean begin(ActorState state, Pin pin) {
        LocalActor<?> actor = state.actor();
        if (!actor.pin()) {
            return false;
        }
        if (Turn.current().actor == state) {
            Pins.of(state).add(pin);
        } else {
            actor.notify(Notice.of(own -> Pins.of(own).add(pin)));
        }
        return true;
    }

    /** Ends a pin from any thread. */
    public static void cancel(LocalActor<?> actor, Pin pin) {
        actor.notify(Notice.of(own -> Pins.of(own).end(pin)));
    }

    private void add(Pin pin) {
        if (pin.kind == Pin.Kind.FUTURE) {
            pin.number = futuresPiped++;
            futures.put(pin.number, pin);
            StateTrace.piped(state);
        } else {
            others.add(pin);
        }
    }

    /** Ends a pin, unless it is over already. */
    void end(Pin pin) {
        if (futures.remove(pin.number, pin) || others.remove(pin)) {
            if (shared != null) {
                shared.prune(this::nextOutstanding);
            }
            if (pin.result != null) {
                seen(pin.result);
            }
            if (pin.retained != null) {
                state.stateChanged();
            }
            if (pin.onEnd != null) {
                pin.onEnd.run();
            }
            state.actor().unpin();
        }
    }

    /** Sends the actor a message of its own, whose refobs stay part of its state until it is handled. */
    public void keepUntilHandled(Object message) {
        LocalActor<?> actor = state.actor();
        Pin pin = new Pin(Pin.Kind.OWN_MESSAGE, "", message);
        boolean keep = begin(state, pin);
        actor.ref().tell(message, keep ? Envelope.ending(actor, pin) : ActorRef.noSender());
    }

    public boolean awaitsFuture() {
        return !futures.isEmpty();
    }

    /** Whether a trace could show that an outstanding future is out of the actor's reach. */
    boolean mayReachFuture() {
        return nextOutstanding(futuresOutOfReach) < futuresPiped && (shared == null || shared.hasRoom());
    }

    /** What a future may share with the state, or null. */
    public @Nullable Object sharedState() {
        return shared == null ? null : shared.asRoot();
    }

    /** Notes that a trace has read all these objects and no more, and has met no unfinished future. */
    void futuresOutOfReach(List<Object> objects) {
        if (shared == null) {
            shared = new SharedState();
        }
        shared.add(futuresOutOfReach, futuresPiped, objects);
        futuresOutOfReach = futuresPiped;
        state.knowledge().futuresOutOfReach(futuresPiped);
    }

    /** Ends a trace. */
    void sweep() {
        state.knowledge().sweep(futuresPiped, this::nextOutstanding, Target.OUTBOX);
    }

    private long nextOutstanding(long from) {
        Long next = futures.ceilingKey(from);
        return next == null ? futuresPiped : next;
    }

    public boolean isEmpty() {
        return futures.isEmpty() && others.isEmpty();
    }

    public boolean isBackingOff() {
        return others.stream().anyMatch(pin -> pin.kind == Pin.Kind.BACKOFF);
    }

    public List<Pin> all() {
        List<Pin> all = new ArrayList<>(futures.values());
        all.addAll(others);
        return all;
    }

    /** Notes the refobs that came out of a future: their wait for outstanding futures starts again. */
    private void seen(Object result) {
        Knowledge knowledge = state.knowledge();
        if (knowledge.holdsAny()) {
            Turn turn = Turn.current();
            turn.find(state.node().tracer(), result).forEach(knowledge::seen);
            if (turn.blindSpot() != null) {
                knowledge.usableTargets().forEach(knowledge::seen);
            }
            turn.clear();
        }
    }
}
