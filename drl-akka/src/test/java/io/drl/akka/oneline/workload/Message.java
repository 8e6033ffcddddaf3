package io.drl.akka.oneline.workload;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** What the programs' actors send. Each prints the same in every run. */
sealed interface Message {
    /**
     * The right to act, which one actor of a program has at a time.
     *
     * @param species makes a child from a seed and its path, if that is known. It travels, and has no message type, or every parent could become a {@link Seeker}.
     */
    record Walk(long seed, int hops, List<Handle> luggage, BiFunction<Long, String, Behavior<?>> species)
            implements Message {
        Walk next(SplittableRandom dice, List<Handle> carried) {
            return new Walk(dice.nextLong(), hops - 1, carried, species);
        }

        @Override
        public String toString() {
            return "walk " + Long.toHexString(seed) + " of " + hops + " with " + luggage;
        }
    }

    record Alarm(Walk walk) implements Message {}

    record Question(Walk walk, ActorRef<Walk> replyTo) implements Message {
        @Override
        public String toString() {
            return "question " + walk;
        }
    }

    record NoAnswer(String failure) implements Message {}

    /** A reference to keep, or to stash for later. */
    record Gift(Handle handle) implements Message {}

    /** For {@code watchWith}. */
    record Obituary(String actor, Handle heir) implements Message {}
}
