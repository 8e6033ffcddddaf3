package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The judge: who can really wake whom. */
public final class TrueGraph {
    private final List<SimActor> actors;
    private final Network network;
    private final Log log;
    private final Supplier<List<SimActor>> leased;

    TrueGraph(List<SimActor> actors, Network network, Log log, Supplier<List<SimActor>> leased) {
        this.leased = leased;
        this.actors = actors;
        this.network = network;
        this.log = log;
    }

    /** The actors that can still get a turn, PostStop included. */
    public Set<SimActor> live() {
        return live(List.of());
    }

    /** Those that are live even if the condemned among these fellows never run PostStop. */
    private Set<SimActor> live(Collection<SimActor> fellows) {
        Set<SimActor> unblocked = new LinkedHashSet<>(leased.get());
        for (SimActor actor : actors) {
            if (actor.takesMessages() ? actor.receptionist || actor.pinned : actor.hasLastWords && !actor.isStopped()) {
                unblocked.add(actor);
            }
        }
        for (Message message : network.messages) {
            if (!message.to.removed) {
                unblocked.add(message.to);
                unblocked.addAll(message.refobs);
            }
        }
        unblocked.removeIf(actor -> actor.removed
                || (!actor.takesMessages() && (!actor.hasLastWords || (actor.collected && fellows.contains(actor)))));
        return reach(unblocked, actor -> {
            Set<SimActor> next = withWatchers(actor.needs(), actor);
            next.removeIf(other -> !other.takesMessages() || other.removed);
            return next;
        });
    }

    /** Fails unless these actors may be collected together, now. Some may have been already, on other nodes. */
    public void checkSafety(Collection<SimActor> members) {
        List<SimActor> doomed = members.stream()
                .filter(actor -> actor.takesMessages() && !actor.removed)
                .toList();
        Set<SimActor> live = live(members);
        for (SimActor actor : doomed) {
            if (live.contains(actor)) {
                throw new Violation(Violation.Kind.SAFETY, actor + " is collected but live");
            }
        }
        // The collection itself may wake a survivor, with a Terminated.
        for (SimActor survivor : actors) {
            if (survivor.takesMessages() && !survivor.removed && !doomed.contains(survivor)) {
                for (SimActor target : survivor.needs()) {
                    if (doomed.contains(target)) {
                        throw new Violation(Violation.Kind.SAFETY, target + " is collected but held by " + survivor);
                    }
                }
            }
        }
    }

    /**
     * Fails if a doomed watcher is owed a Terminated. Members that have begun to stop still count towards a circle.
     *
     * @param heldAtSnapshot what an actor held at the snapshot on which it is judged; it may have released some since
     */
    public void checkWatchers(Collection<SimActor> doomed, Function<SimActor, Set<SimActor>> heldAtSnapshot) {
        Function<SimActor, Set<SimActor>> heldNow = actor -> actor.removed ? Set.of() : actor.holdings();
        Function<SimActor, Set<SimActor>> held =
                actor -> doomed.contains(actor) ? heldAtSnapshot.apply(actor) : heldNow.apply(actor);
        for (SimActor watcher : doomed) {
            for (SimActor watched : watcher.watched) {
                if (reach(List.of(watcher), held).contains(watched)) {
                    log.cover(Event.WATCHER_GOES_WITH_WHAT_IT_HOLDS, true);
                    continue;
                }
                List<SimActor> waiting = doomed.stream()
                        .filter(actor -> !reach(List.of(actor), heldNow).containsAll(actor.watched))
                        .toList();
                boolean circular = reach(waiting, held).contains(watched)
                        && reach(List.of(watcher), actor -> withWatchers(held.apply(actor), actor))
                                .contains(watched);
                if (!circular) {
                    throw new Violation(Violation.Kind.WATCH, watcher + " is owed the Terminated of " + watched);
                }
                log.cover(Event.WATCHERS_WAIT_FOR_EACH_OTHER, true);
            }
        }
    }

    /** Whether some of these actors hold each other. */
    boolean hasCycle(Collection<SimActor> doomed) {
        return doomed.stream()
                .anyMatch(actor -> reach(actor.needs(), SimActor::needs).contains(actor));
    }

    /** Fails unless, with nothing under way, the running actors are live and their facts are just the true ones. */
    public void checkNoLeak() {
        Set<SimActor> live = live();
        for (SimActor actor : actors) {
            if (actor.stage == Stage.GONE || actor.removed) {
                continue;
            }
            if (!live.contains(actor) || actor.stage != Stage.RUNNING) {
                throw new Violation(Violation.Kind.LEAK, actor + " is garbage but still " + actor.stage);
            }
            if (actor.watched.stream().anyMatch(SimActor::isStopped)) {
                throw new Violation(Violation.Kind.WATCH, actor + " still waits for one of " + actor.watched);
            }
            int facts = actor.needs().size() + (actor.isRoot() ? 0 : wakers(actor));
            if (actor.knowledge.size() != facts) {
                throw new Violation(
                        Violation.Kind.LEAK, actor + " has " + actor.knowledge.size() + " entries, not " + facts);
            }
        }
    }

    /** How many names the snapshots of the running actors should mention, with nothing under way. */
    int mentioned() {
        Set<SimActor> mentioned = new LinkedHashSet<>();
        boolean outside = false;
        for (SimActor actor : actors) {
            if (actor.stage == Stage.RUNNING) {
                mentioned.add(actor);
                if (!actor.isRoot()) {
                    actor.needs().stream().filter(target -> !target.isRoot()).forEach(mentioned::add);
                    outside |= actor.receptionist;
                }
            }
        }
        return mentioned.size() + (outside ? 1 : 0);
    }

    private int wakers(SimActor actor) {
        int count = actor.receptionist ? 1 : 0;
        for (SimActor other : actors) {
            if (actor.watched.contains(other)
                    || (!other.removed && other.needs().contains(actor))) {
                count++;
            }
        }
        return count;
    }

    /** These actors and all that they can wake, directly or not. */
    public Set<SimActor> downstreamOf(Collection<SimActor> from) {
        return reach(from, actor -> withWatchers(actor.holdings(), actor));
    }

    private Set<SimActor> withWatchers(Set<SimActor> targets, SimActor watched) {
        Set<SimActor> woken = new LinkedHashSet<>(targets);
        for (SimActor actor : actors) {
            if (actor.watched.contains(watched)) {
                woken.add(actor);
            }
        }
        return woken;
    }

    public static Set<SimActor> reach(Collection<SimActor> from, Function<SimActor, Set<SimActor>> edges) {
        Set<SimActor> reached = new LinkedHashSet<>(from);
        Deque<SimActor> queue = new ArrayDeque<>(from);
        while (!queue.isEmpty()) {
            for (SimActor next : edges.apply(queue.remove())) {
                if (reached.add(next)) {
                    queue.add(next);
                }
            }
        }
        return reached;
    }
}
