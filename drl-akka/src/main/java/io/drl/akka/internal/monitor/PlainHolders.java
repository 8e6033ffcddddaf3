package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.ActorTree;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Subscriptions;
import io.drl.akka.internal.census.Census;
import io.drl.akka.internal.census.Kinds;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.monitor.Cause.Kind;
import io.drl.akka.internal.monitor.Cause.Part;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.settings.Tuning;
import io.drl.akka.internal.trace.Threads;
import io.drl.akka.internal.trace.Tracer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds who has the plain references to this node's actors. The JVM only says whether anyone does, so this looks where
 * they usually are: in the event stream, the scheduler and the state of actors. It serves one report, on one thread.
 */
final class PlainHolders {
    private static final int MOST_EACH = 4;

    /** These lead to all of a node, and to the leases that are kept for other nodes, which have a cause of their own. */
    private static final List<String> MACHINERY =
            List.of("akka.remote.*", "akka.stream.impl.*", "io.drl.akka.cluster.internal.*");

    private final Collector collector;
    private final Supplier<Census> census;
    private final Set<LocalActor<?>> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<LocalActor<?>, List<Holder>> found = new IdentityHashMap<>();

    /** For each class of actor, the holder with the most of them among those that were not searched in full. */
    private final Map<Class<?>, Guess> guesses = new HashMap<>();

    private boolean searched;

    /** A managed actor and the place in its state, or else a cause. */
    record Holder(
            @Nullable LocalActor<?> actor,
            String place,
            @Nullable Cause cause) {}

    private record Guess(Holder holder, double actors) {}

    PlainHolders(Collector collector, Supplier<Census> census) {
        this.collector = collector;
        this.census = census;
    }

    /** Searches, unless it has. A later question about other actors is answered by what came up on the way. */
    void searchFor(List<LocalActor<?>> actors) {
        if (searched || actors.isEmpty()) {
            return;
        }
        searched = true;
        wanted.addAll(actors);
        ActorSystem<?> system = collector.system();
        Tracer tracer = new Tracer(
                List.of(akka.actor.typed.ActorRef.class, ActorRef.class, Refob.class, TypedActorContext.class),
                Untraced.class,
                Stream.concat(collector.settings().untracedTypes().stream(), MACHINERY.stream())
                        .toList(),
                Long.MAX_VALUE);
        Map<Class<?>, Holder> subscriptions = new HashMap<>();
        Subscriptions.forEachSubscriber(
                system,
                (event, subscriber) -> note(
                        subscriber,
                        subscriptions.computeIfAbsent(
                                event, any -> outside(Kind.SUBSCRIBED, Part.code(event.getName())))));
        searchActors(tracer, System.nanoTime() + Tuning.REPORT_HOLDERS_NANOS);
        searchTasks(tracer, System.nanoTime() + Tuning.REPORT_HOLDERS_NANOS / 3);
    }

    private void searchTasks(Tracer tracer, long deadline) {
        StateSearch tasks = new StateSearch(tracer);
        Subscriptions.forEachScheduled(collector.system(), Threads::taskOf, task -> {
            if (System.nanoTime() - deadline < 0) {
                tasks.search(
                        StateSearch.BEHAVIOR,
                        task,
                        (ref, place) -> note(
                                ref,
                                place.contains(" akka.")
                                        ? outside(Kind.SCHEDULED)
                                        : outside(Kind.IN_SCHEDULED_TASK, Part.code(place))));
            }
        });
    }

    private static Holder outside(Kind kind, Part... parts) {
        return new Holder(null, "", kind.of(parts));
    }

    // A registry is one of a kind, so the small groups come first.
    private void searchActors(Tracer tracer, long deadline) {
        List<Census.Count> counts = new ArrayList<>(census.get().counts());
        counts.sort(Comparator.comparingLong(Census.Count::actors));
        for (Census.Count count : counts) {
            for (ActorRef actor : count.sample) {
                if (System.nanoTime() - deadline > 0) {
                    return;
                }
                if (count.group.managed() || isReceptionist(actor) || !Kinds.isAkkasOwn(actor)) {
                    search(tracer, actor, count.weight() > 1 ? count.weight() : 0);
                }
            }
        }
    }

    /** The weight is how many actors this one stands for, or 0 if none of its group is left out. */
    @SuppressWarnings("ReferenceEquality")
    private void search(Tracer tracer, ActorRef actor, double weight) {
        LocalActor<?> managed = LocalActor.of(actor);
        ActorState state = managed == null ? null : managed.state();
        Object root = managed == null ? ActorTree.state(actor) : state == null ? null : state.anyBehavior();
        Map<String, Holder> places = new HashMap<>();
        IdentityHashMap<Holder, Map<Class<?>, Long>> tallies = new IdentityHashMap<>();
        StateSearch search = new StateSearch(tracer);
        search.search(StateSearch.BEHAVIOR, root, (ref, place) -> {
            LocalActor<?> target = keptBy(ref);
            if (target != null && target != managed) {
                Holder holder = places.computeIfAbsent(
                        place, any -> managed != null ? new Holder(managed, place, null) : unmanaged(actor, place));
                note(target, holder);
                tallies.computeIfAbsent(holder, any -> new HashMap<>()).merge(classOf(target), 1L, Long::sum);
            }
        });
        if (weight > 0 || search.cut() != null) {
            tallies.forEach((holder, tally) -> tally.forEach((type, number) -> guesses.merge(
                    type,
                    new Guess(holder, number * Math.max(1, weight)),
                    (old, next) -> next.actors() > old.actors() ? next : old)));
        }
    }

    private static boolean isReceptionist(ActorRef actor) {
        String path = actor.path().toStringWithoutAddress();
        return path.equals("/system/localReceptionist") || path.equals("/system/clusterReceptionist");
    }

    private static Holder unmanaged(ActorRef actor, String place) {
        return isReceptionist(actor)
                ? outside(Kind.WITH_RECEPTIONIST)
                : outside(
                        Kind.HELD_BY_UNMANAGED,
                        Part.instance(actor.path()),
                        Part.code(Kinds.ofUnmanaged(actor)),
                        Part.code(place));
    }

    private static @Nullable LocalActor<?> keptBy(Object ref) {
        Object classic = ref instanceof akka.actor.typed.ActorRef<?> typed && Refs.real(typed) != null
                ? Refs.classic(typed)
                : ref;
        LocalActor<?> actor =
                classic instanceof LeasedRef lease && lease.isLocal() ? LocalActor.of(lease.actor()) : null;
        return actor == null || actor.isRoot() ? null : actor;
    }

    private static Class<?> classOf(LocalActor<?> actor) {
        Class<?> origin = ((LeasedActor<?>) actor).origin();
        return origin == null ? Object.class : origin;
    }

    private void note(Object ref, Holder holder) {
        LocalActor<?> target = keptBy(ref);
        if (target != null) {
            note(target, holder);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void note(LocalActor<?> target, Holder holder) {
        if (found.size() < Tuning.REPORT_MOST_PLAIN || wanted.contains(target)) {
            List<Holder> known = found.computeIfAbsent(target, any -> new ArrayList<>(1));
            // One place for each actor, and one class of event.
            if (known.size() < MOST_EACH
                    && known.stream()
                            .noneMatch(other -> other.actor() == holder.actor() && kindOf(other) == kindOf(holder))) {
                known.add(holder);
            }
        }
    }

    private static @Nullable Kind kindOf(Holder holder) {
        return holder.cause() == null ? null : holder.cause().kind();
    }

    /** Those that were seen to have its reference, or else the one that has most of its like and was only sampled. */
    List<Holder> of(LocalActor<?> actor) {
        List<Holder> seen = found.get(actor);
        Guess guess = seen == null ? guesses.get(classOf(actor)) : null;
        return seen != null ? seen : guess != null ? List.of(guess.holder()) : List.of();
    }

    boolean isGuess(LocalActor<?> actor) {
        return !found.containsKey(actor) && guesses.containsKey(classOf(actor));
    }

    /** Where the owner keeps a plain reference to the target, if it was found to. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    String place(LocalActor<?> owner, LocalActor<?> target) {
        return of(target).stream()
                .filter(holder -> holder.actor() == owner)
                .map(Holder::place)
                .findFirst()
                .orElse(null);
    }
}
