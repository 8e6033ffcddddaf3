package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.census.Census;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes this node's actors for reports. The shard says who holds whom, and the actors say the rest. It changes no
 * knowledge, and blocks for a bounded time, so the aggregator's thread must not call it. An instance serves one report.
 */
public final class LocalPortraits {

    private final Collector collector;
    private final Aggregator aggregator;
    private final PlainHolders plainHolders;

    /** Whether a place that was only guessed says so. */
    private final boolean marksGuesses;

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
        this(collector, () -> Census.forReport(collector.system()), true);
    }

    LocalPortraits(Collector collector, Supplier<Census> census, boolean marksGuesses) {
        this.collector = collector;
        this.marksGuesses = marksGuesses;
        plainHolders = new PlainHolders(collector, census);
        aggregator = collector.aggregator();
    }

    /** Gives the shard a moment to hear of the latest changes, without hurrying it. A busy node is never up to date. */
    public void catchUp() {
        long deadline = System.nanoTime() + Tuning.REPORT_CATCH_UP_NANOS;
        while (!onAggregator(aggregator::isSettled) && System.nanoTime() - deadline < 0) {
            Pause.nanos(10 * Tuning.REPORT_POLL_NANOS);
        }
    }

    /** These actors, and those that hold them as far as a report can follow. None of them has stopped. */
    List<Described> withHolders(List<LocalActor<?>> sample, boolean isEveryone) {
        Excerpt excerpt = onAggregator(() -> excerpt(
                sample,
                sample.size() + Tuning.REPORT_MOST_HOLDERS,
                isEveryone ? Integer.MAX_VALUE : Tuning.REPORT_HOLDERS_EACH));
        List<Described> all = portray(excerpt);
        // The holders of plain references are known only now.
        for (int from = 0, round = 0; from < all.size() && round < Tuning.REPORT_HOLDERS_EACH; round++) {
            List<LocalActor<?>> more = all.subList(from, all.size()).stream()
                    .flatMap(each -> each.portrait().owners().stream())
                    .<LocalActor<?>>mapMulti((owner, sink) -> {
                        if (owner.actor() instanceof LocalActor<?> local
                                && local.node() == collector.node()
                                && !excerpt.entries.containsKey(local)) {
                            sink.accept(local);
                        }
                    })
                    .distinct()
                    .limit(Tuning.REPORT_SAMPLE)
                    .toList();
            from = all.size();
            if (!more.isEmpty()) {
                Excerpt next = onAggregator(() -> excerpt(more, more.size(), Tuning.REPORT_HOLDERS_EACH));
                excerpt.entries.putAll(next.entries);
                all.addAll(portray(next));
            }
        }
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
            portray(onAggregator(() -> excerpt(local, local.size() + Tuning.REPORT_LOOK_AHEAD, Integer.MAX_VALUE)))
                    .forEach(each -> portraits.add(each.portrait()));
        }
        return new Inquiry.Answer(portraits, places(inquiry.holds()));
    }

    /** Of each actor's owners it takes those at the start, and so many others. */
    private Excerpt excerpt(List<LocalActor<?>> start, int limit, int othersEach) {
        Excerpt excerpt = new Excerpt();
        start.forEach(actor -> add(actor, excerpt));
        for (int i = 0; i < excerpt.actors.size(); i++) {
            LocalActor<?> actor = excerpt.actors.get(i);
            List<Standing> kept = new ArrayList<>(1);
            int others = 0;
            int children = 0;
            for (Standing entry : Standing.of(aggregator.shard(), actor)) {
                LocalActor<?> owner =
                        entry.owner() instanceof LocalActor<?> local && local.node() == collector.node() ? local : null;
                // Each child holds its parent, and they must not crowd out the holder that matters.
                if (owner == null || excerpt.entries.containsKey(owner)) {
                    kept.add(entry);
                } else if ((actor.path().equals(owner.path().parent()) ? children++ : others++) < othersEach) {
                    kept.add(entry);
                    if (excerpt.actors.size() < limit) {
                        add(owner, excerpt);
                    }
                }
            }
            excerpt.entries.put(actor, kept);
        }
        return excerpt;
    }

    private static void add(LocalActor<?> actor, Excerpt excerpt) {
        if (excerpt.entries.putIfAbsent(actor, List.of()) == null) {
            excerpt.actors.add(actor);
        }
    }

    private List<Described> portray(Excerpt excerpt) {
        IdentityHashMap<LocalActor<?>, List<Cause>> answers = ActorQueries.ask(
                excerpt.actors.stream()
                        .filter(actor -> !actor.isRoot() && fate(actor) == Fate.ALIVE)
                        .toList(),
                Causes::inState);
        plainHolders.searchFor(excerpt.actors.stream()
                .filter(LocalPortraits::mayHavePlainHolders)
                .toList());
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
        List<Cause> explained = fate == Fate.ALIVE && mayHavePlainHolders(actor)
                ? addPlainHolders((LeasedActor<?>) actor, causes, owners)
                : List.of();
        List<Cause> lasting = only(Span.LASTING, causes);
        List<Cause> passing = Stream.concat(only(Span.PASSING, causes).stream(), explained.stream())
                .toList();
        String behavior = state == null ? "" : BehaviorNames.of(state);
        Portrait portrait = new Portrait(actor, behavior, fate, Cause.phrases(lasting), Cause.phrases(passing), owners);
        return new Described(portrait, lasting, passing);
    }

    private static boolean mayHavePlainHolders(LocalActor<?> actor) {
        return !actor.isRoot()
                && actor instanceof LeasedActor<?> leased
                && (leased.hasLeases() || leased.standingGuard() != null);
    }

    /** Gives the causes that these holders make a mere detail, and takes them out. */
    private List<Cause> addPlainHolders(LeasedActor<?> actor, List<Cause> causes, List<Owner> owners) {
        List<PlainHolders.Holder> holders = plainHolders.of(actor);
        List<Cause> explained = holders.isEmpty()
                ? List.of()
                : causes.stream().filter(Cause::isUpToTheJvm).toList();
        causes.removeAll(explained);
        for (PlainHolders.Holder holder : holders) {
            Cause cause = holder.cause();
            LocalActor<?> owner = holder.actor();
            if (cause != null) {
                Leases leases = actor.leasesIfAny();
                List<String> origins = leases == null ? List.of() : leases.origins();
                causes.add(cause.from(
                        origins.isEmpty()
                                ? actor.sites()
                                : origins.stream().distinct().sorted().collect(Collectors.joining(" or "))));
            } else if (owner != null && !owners.contains(new Owner(owner, true))) {
                owners.add(0, new Owner(owner, true));
            }
        }
        return explained;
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

    private List<String> places(List<Hold> holds) {
        plainHolders.searchFor(holds.stream()
                .<LocalActor<?>>mapMulti((hold, sink) -> {
                    if (hold.target() instanceof LocalActor<?> target && mayHavePlainHolders(target)) {
                        sink.accept(target);
                    }
                })
                .toList());
        IdentityHashMap<LocalActor<?>, List<ActorName>> targets = new IdentityHashMap<>();
        for (Hold hold : holds) {
            if (hold.owner() instanceof LocalActor<?> owner && plainPlace(hold) == null) {
                targets.computeIfAbsent(owner, any -> new ArrayList<>(2)).add(hold.target());
            }
        }
        IdentityHashMap<ActorName, IdentityHashMap<ActorName, String>> answers = new IdentityHashMap<>();
        ActorQueries.ask(
                        targets.keySet(),
                        owner -> new RefobLocator(owner, targets.getOrDefault(owner.actor(), List.of())))
                .forEach((owner, locator) -> answers.put(owner, locator.places()));
        List<String> places = new ArrayList<>(holds.size());
        for (Hold hold : holds) {
            IdentityHashMap<ActorName, String> answer = answers.get(hold.owner());
            String place =
                    answer == null || !answer.containsKey(hold.target()) ? plainPlace(hold) : answer.get(hold.target());
            String excuse = hold.owner().isStopped() ? "has just stopped" : Text.STUCK;
            places.add(place != null ? place : "in an unknown field, as the holder " + excuse);
        }
        return places;
    }

    private @Nullable String plainPlace(Hold hold) {
        if (hold.owner() instanceof LocalActor<?> owner
                && hold.target() instanceof LocalActor<?> target
                && mayHavePlainHolders(target)) {
            String place = plainHolders.place(owner, target);
            return place != null && marksGuesses && plainHolders.isGuess(target)
                    ? place + ", to judge by others of its kind"
                    : place;
        }
        return null;
    }

    private static Portrait gone(ActorName actor) {
        return new Portrait(actor, "", Fate.STOPPED, List.of(), List.of(), List.of());
    }

    private static Fate fate(LocalActor<?> actor) {
        if (actor.isStopped()) {
            return Fate.STOPPED;
        } else if (actor.isFrozenOrCondemned()) {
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
