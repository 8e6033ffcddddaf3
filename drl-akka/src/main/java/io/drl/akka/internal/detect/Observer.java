package io.drl.akka.internal.detect;

import akka.actor.ActorRef;
import akka.actor.DeadLetterSuppression;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.metrics.Counters;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Observe mode. Garbage gets a mark where it would have been condemned, and the shard judges the rest as if it were
 * gone. Its knowledge is untouched, so it works as before if a message does come, which takes the mark off again.
 * Any thread may use this.
 */
public final class Observer {
    private final Counters counters;
    private final Map<String, Woken> woken = new ConcurrentHashMap<>();

    /** The messages that came for collectable actors of one behavior, with the recipient and class of the latest. */
    public record Woken(String behavior, long count, String path, String messageClass) {}

    public Observer(Counters counters) {
        this.counters = counters;
    }

    public Collection<Woken> woken() {
        return List.copyOf(woken.values());
    }

    /** Marks an actor that is being condemned or parked, and so cannot be waking. */
    static void found(LocalActor<?> actor) {
        Counters counters = actor.node().counters();
        // The aggregator and a finalizer may both find it.
        synchronized (counters.collectable) {
            if (!actor.collectable) {
                actor.collectable = true;
                counters.collectable.increment();
            }
        }
    }

    /** A marked actor is stopping. It keeps the mark, by which others know what its {@code PostStop} sends. */
    public void stopping() {
        counters.collectable.decrement();
    }

    /** A marked actor is about to handle a message. */
    public void woke(ActorState state, ActorRef sender) {
        LocalActor<?> actor = state.actor();
        actor.collectable = false;
        counters.collectable.decrement();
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
        counters.woken.increment();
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
}
