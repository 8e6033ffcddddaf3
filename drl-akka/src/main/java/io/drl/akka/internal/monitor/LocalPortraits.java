package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Leases;
import io.drl.akka.internal.monitor.Cause.Kind;
import io.drl.akka.internal.monitor.Cause.Part;
import io.drl.akka.internal.monitor.Cause.Span;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.node.PeerReports.Trouble;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Hold;
import io.drl.akka.internal.protocol.Inquiry.Owner;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import io.drl.akka.internal.protocol.Standing;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Describes this node's actors for reports. The shard says who holds whom, and the actors say the rest. It changes no
 * knowledge, and blocks for a bounded time, so the aggregator's thread must not call it.
 */
public final class LocalPortraits {

    private final Collector collector;
    private final Aggregator aggregator;

    /** The aggregator has ended with its actor system, or does not answer. */
    public static final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unavailable(String why) {
            super(why);
        }
    }

    /** A portrait, with the causes behind its phrases, which only the actor's own node has. */
    record Described(Portrait portrait, List<Cause> lasting, List<Cause> passing) {}

    /** Some actors, in the order found, and their entries in the shard. */
    private static final class Excerpt {
        final List<LocalActor<?>> actors = new ArrayList<>();
        final IdentityHashMap<LocalActor<?>, List<Standing>> entries = new IdentityHashMap<>();
    }

    public LocalPortraits(Collector collector) {
        this.collector = collector;
        aggregator = collector.aggregator();
    }

    /** Gives the shard a moment to hear of the latest changes, without hurrying it. A busy node is never up to date. */
    public void catchUp() {
        long deadline = System.nanoTime() + Tuning.REPORT_CATCH_UP_NANOS;
        while (!onAggregator(aggregator::isSettled) && System.nanoTime() - deadline < 0) {
            Pause.nanos(10 * Tuning.REPORT_POLL_NANOS);
        }
    }

    /** Every running actor of this node. */
    List<Described> everyone() {
        List<Described> all = portray(onAggregator(() -> excerpt(aggregator.actors(), Integer.MAX_VALUE)));
        all.removeIf(each -> each.portrait().fate() == Fate.STOPPED);
        return all;
    }

    /** Answers for the actors of this node. Any other name counts as stopped. */
    public Inquiry.Answer answer(Inquiry inquiry) {
        List<Portrait> portraits = new ArrayList<>();
        List<LocalActor<?>> local = new ArrayList<>();
        for (ActorName name : inquiry.actors()) {
            if (name instanceof LocalActor<?> actor) {
                local.add(actor);
            } else {
                portraits.add(gone(name));
            }
        }
        if (!local.isEmpty()) {
            portray(onAggregator(() -> excerpt(local, local.size() + Tuning.REPORT_LOOK_AHEAD)))
                    .forEach(each -> portraits.add(each.portrait()));
        }
        return new Inquiry.Answer(portraits, places(inquiry.holds()));
    }

    private Excerpt excerpt(List<LocalActor<?>> start, int limit) {
        Excerpt excerpt = new Excerpt();
        start.forEach(actor -> copy(actor, excerpt));
        for (int i = 0; i < excerpt.actors.size(); i++) {
            for (Standing entry : excerpt.entries.getOrDefault(excerpt.actors.get(i), List.of())) {
                if (excerpt.actors.size() < limit
                        && entry.owner() instanceof LocalActor<?> owner
                        && owner.node() == collector.node()) {
                    copy(owner, excerpt);
                }
            }
        }
        return excerpt;
    }

    private void copy(LocalActor<?> actor, Excerpt excerpt) {
        if (!excerpt.entries.containsKey(actor)) {
            excerpt.actors.add(actor);
            excerpt.entries.put(actor, Standing.of(aggregator.shard(), actor));
        }
    }

    private List<Described> portray(Excerpt excerpt) {
        IdentityHashMap<LocalActor<?>, List<Cause>> answers = ActorQueries.ask(
                excerpt.actors.stream()
                        .filter(actor -> !actor.isRoot() && fate(actor) == Fate.ALIVE)
                        .toList(),
                Causes::inState);
        List<Described> portraits = new ArrayList<>(excerpt.actors.size());
        Map<ActorRef, Set<String>> borrowers = collector.peerReports().borrowers();
        for (LocalActor<?> actor : excerpt.actors) {
            portraits.add(portray(
                    actor,
                    excerpt.entries.getOrDefault(actor, List.of()),
                    answers.get(actor),
                    borrowers.getOrDefault(actor.ref(), Set.of())));
        }
        return portraits;
    }

    private Described portray(
            LocalActor<?> actor, List<Standing> entries, @Nullable List<Cause> own, Set<String> borrowers) {
        Fate fate = fate(actor);
        if (fate == Fate.STOPPED) {
            return new Described(gone(actor), List.of(), List.of());
        }
        ActorState state = actor.state();
        List<Cause> causes = new ArrayList<>(0);
        if (actor.isRoot()) {
            causes.add(Kind.ROOT.of());
        } else if (own != null) {
            causes.addAll(own);
        } else if (fate == Fate.ALIVE) {
            // A stuck actor applies no release, so a chain through its owners could be long out of date.
            causes.add(state == null ? Kind.UNSTARTED.of() : Kind.STUCK.of());
        }
        Leases leases = ((LeasedActor<?>) actor).leasesIfAny();
        if (!borrowers.isEmpty() && (leases == null || leases.permanence() == null)) {
            borrowers.forEach(node -> causes.add(Kind.LENT.of(Part.instance(node))));
        } else if (leases != null) {
            causes.addAll(Causes.inLeases(leases));
        }
        List<Owner> owners = new ArrayList<>(entries.size());
        for (Standing entry : entries) {
            if (entry.owner() != ActorName.OUTSIDE) {
                addOwner(entry, causes, owners);
            } else if (leases == null || leases.permanence() == null) {
                causes.add(Kind.SENT_OUT_ELSEWHERE.of());
            }
        }
        List<Cause> lasting = only(Span.LASTING, causes);
        List<Cause> passing = only(Span.PASSING, causes);
        String behavior = state == null ? "" : BehaviorNames.of(state);
        Portrait portrait = new Portrait(actor, behavior, fate, Cause.phrases(lasting), Cause.phrases(passing), owners);
        return new Described(portrait, lasting, passing);
    }

    /** An owner that a search cannot go on to is a cause in itself. */
    private void addOwner(Standing entry, List<Cause> causes, List<Owner> owners) {
        ActorName owner = entry.owner();
        Trouble trouble = collector.peerReports().trouble(owner);
        if (trouble != null) {
            Kind kind =
                    entry.holds() || !entry.watched() ? Kind.HELD_FROM_TROUBLED_NODE : Kind.WATCHES_ON_TROUBLED_NODE;
            causes.add(kind.of(part(owner), Part.trouble(trouble)));
        } else if (owner.isStopped()) {
            causes.add(Kind.UNSETTLED.of(part(owner)));
        } else if (!(owner instanceof Target)) {
            causes.add(Kind.HELD_IN_TRANSIT.of(part(owner)));
        } else {
            if (entry.inFlight()) {
                causes.add(Kind.IN_FLIGHT.of(part(owner)));
            }
            if (entry.holds() || entry.watched()) {
                owners.add(new Owner(owner, entry.holds()));
            }
        }
    }

    /** An owner that is no actor stands for the messages between two nodes. */
    private static Part part(ActorName owner) {
        return owner instanceof Target<?> target
                ? Part.instance(target.path())
                : new Part(owner.toString(), "messages on their way from * to *");
    }

    private static List<Cause> only(Span span, List<Cause> causes) {
        return causes.stream().filter(cause -> cause.span() == span).toList();
    }

    private static List<String> places(List<Hold> holds) {
        IdentityHashMap<LocalActor<?>, List<ActorName>> targets = new IdentityHashMap<>();
        for (Hold hold : holds) {
            if (hold.owner() instanceof LocalActor<?> owner) {
                targets.computeIfAbsent(owner, any -> new ArrayList<>(2)).add(hold.target());
            }
        }
        IdentityHashMap<LocalActor<?>, IdentityHashMap<ActorName, String>> answers = ActorQueries.ask(
                targets.keySet(), owner -> RefobLocator.of(owner, targets.getOrDefault(owner.actor(), List.of())));
        List<String> places = new ArrayList<>(holds.size());
        for (Hold hold : holds) {
            IdentityHashMap<ActorName, String> answer =
                    hold.owner() instanceof LocalActor<?> owner ? answers.get(owner) : null;
            String place = answer == null ? null : answer.get(hold.target());
            String excuse = hold.owner().isStopped() ? "has just stopped" : Text.STUCK;
            places.add(place != null ? place : "in an unknown field, as the holder " + excuse);
        }
        return places;
    }

    private static Portrait gone(ActorName actor) {
        return new Portrait(actor, "", Fate.STOPPED, List.of(), List.of(), List.of());
    }

    private static Fate fate(LocalActor<?> actor) {
        if (actor.isStopped()) {
            return Fate.STOPPED;
        } else if (actor.isCondemned()) {
            return Fate.CONDEMNED;
        }
        return actor.collectable ? Fate.COLLECTABLE : Fate.ALIVE;
    }

    private <V> V onAggregator(Supplier<V> task) {
        CompletableFuture<V> result = aggregator.call(task);
        long deadline = System.nanoTime() + Tuning.REPORT_AGGREGATOR_NANOS;
        while (!result.isDone()) {
            if (!aggregator.isRunning()) {
                throw new Unavailable("The actor system has terminated.");
            } else if (System.nanoTime() - deadline > 0) {
                throw new Unavailable("The collector is too busy to answer. Try again.");
            }
            Pause.nanos(Tuning.REPORT_POLL_NANOS);
        }
        return result.join();
    }
}
