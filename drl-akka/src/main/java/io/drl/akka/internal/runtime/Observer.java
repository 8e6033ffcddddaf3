package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.DeadLetterSuppression;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.Refs;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Observe mode. Garbage gets a mark where it would have been condemned, and the shard judges the rest as if it were
 * gone. Its knowledge is untouched, so it works as before if a message does come, which takes the mark off again.
 * Any thread may use this.
 */
public final class Observer {
    private final Collector collector;
    private final Set<String> misusedAt = ConcurrentHashMap.newKeySet();
    private final Map<String, Woken> woken = new ConcurrentHashMap<>();

    /** The messages that came for collectable actors of one behavior, with the recipient and class of the latest. */
    public record Woken(String behavior, long count, String path, String messageClass) {}

    Observer(Collector collector) {
        this.collector = collector;
    }

    public Collection<Woken> woken() {
        return List.copyOf(woken.values());
    }

    /** Marks an actor that is being condemned or parked, and so cannot be waking. */
    synchronized void found(LocalActor<?> actor) {
        if (!actor.collectable) {
            actor.collectable = true;
            collector.counters().collectable.increment();
        }
    }

    /** A marked actor is stopping. It keeps the mark, by which others know what its {@code PostStop} sends. */
    void stopping() {
        collector.counters().collectable.decrement();
    }

    /** A marked actor is about to handle a message. */
    void woke(ActorState state, ActorRef sender) {
        LocalActor<?> actor = state.actor();
        actor.collectable = false;
        collector.counters().collectable.decrement();
        Object message = state.shell().currentMessage();
        // Had the garbage been collected, these would have come sooner or been dropped without a word.
        if (Refs.isHousekeeping(message) || message instanceof DeadLetterSuppression || isFromPostStop(sender)) {
            return;
        }
        Woken latest = new Woken(
                BehaviorNames.of(state),
                1,
                actor.path().toString(),
                message.getClass().getName());
        Woken all = woken.merge(
                latest.behavior(),
                latest,
                (earlier, one) -> new Woken(one.behavior(), earlier.count() + 1, one.path(), one.messageClass()));
        collector.counters().woken.increment();
        if (all.count() == 1) {
            Problems.LOG.warn(
                    "DRL: a {} was sent to {}, which drl.mode = collect would have stopped. The collector cannot see a"
                            + " path or an actorSelection: " + Problems.PATH_FIX
                            + " This is logged once for {}.",
                    latest.messageClass(),
                    latest.path(),
                    latest.behavior());
        }
    }

    private static boolean isFromPostStop(ActorRef sender) {
        return sender instanceof Envelope envelope
                && envelope.counter() instanceof LocalActor<?> from
                && from.collectable;
    }

    /**
     * Throws at a misuse, unless this node stops nothing, in which case the operation can go ahead uncounted.
     *
     * @param problem logs and gives the exception; it is asked once for each call site if nothing is thrown
     */
    public void misuse(Supplier<? extends RuntimeException> problem) {
        collector.counters().misuses.increment();
        if (collector.settings().mode() == Mode.COLLECT) {
            throw problem.get();
        }
        if (misusedAt.add(Callers.site())) {
            RuntimeException unused = problem.get();
        }
    }
}
