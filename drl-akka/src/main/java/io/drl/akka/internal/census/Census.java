package io.drl.akka.internal.census;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.ActorTree;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The actors of a node, counted by {@link Group}, with an even sample of each. It sends no message and takes no turn. */
public final class Census {
    private final Map<Group, Count> counts = new HashMap<>();
    private final int sampleSize;

    /** Seeded, so that a node at rest gives the same report twice. */
    private final SplittableRandom random = new SplittableRandom(0);

    /** One group's part. */
    public static final class Count {
        public final Group group;
        public final List<ActorRef> sample = new ArrayList<>();
        private long actors;
        private long parents;
        private @Nullable Level lastParent;

        private Count(Group group) {
            this.group = group;
        }

        public long actors() {
            return actors;
        }

        /** Whether they all have the same parent. */
        public boolean areSiblings() {
            return parents == 1;
        }

        /** How many actors each one in the sample stands for. */
        public double weight() {
            return (double) actors / sample.size();
        }
    }

    private record Level(String kind, Iterator<ActorRef> children) {}

    private Census(int sampleSize) {
        this.sampleSize = sampleSize;
    }

    /** Counts all actors, with the sample that a report looks at. */
    public static Census forReport(ActorSystem<?> system) {
        return take(system, Tuning.REPORT_SAMPLE, any -> true);
    }

    /** Counts the actors that the filter accepts, and keeps at most so many of each group. */
    public static Census take(ActorSystem<?> system, int sampleSize, Predicate<ActorRef> filter) {
        Census census = new Census(sampleSize);
        Deque<Level> open = new ArrayDeque<>();
        open.push(new Level("", ActorTree.tops(system).iterator()));
        while (!open.isEmpty()) {
            Level parent = open.element();
            if (!parent.children().hasNext()) {
                open.pop();
                continue;
            }
            ActorRef actor = parent.children().next();
            LocalActor<?> managed = LocalActor.of(actor);
            String kind = managed != null ? Kinds.ofManaged(managed) : Kinds.ofUnmanaged(actor);
            // One that has just ended no longer shows what it was.
            if (!Refs.isTerminated(actor) && filter.test(actor)) {
                census.add(new Group(parent.kind(), kind, managed != null), actor, parent);
            }
            Iterator<ActorRef> children = ActorTree.children(actor);
            if (children.hasNext()) {
                open.push(new Level(kind, children));
            }
        }
        return census;
    }

    @SuppressWarnings("ReferenceEquality") // There is one level for each parent.
    private void add(Group group, ActorRef actor, Level parent) {
        Count count = counts.computeIfAbsent(group, Count::new);
        count.actors++;
        if (count.lastParent != parent) {
            count.lastParent = parent;
            count.parents++;
        }
        if (count.sample.size() < sampleSize) {
            count.sample.add(actor);
        } else if (sampleSize > 0) {
            long place = random.nextLong(count.actors);
            if (place < sampleSize) {
                count.sample.set((int) place, actor);
            }
        }
    }

    public Collection<Count> counts() {
        return counts.values();
    }

    public long actors(boolean managed) {
        return counts.values().stream()
                .filter(count -> count.group.managed() == managed)
                .mapToLong(Count::actors)
                .sum();
    }
}
