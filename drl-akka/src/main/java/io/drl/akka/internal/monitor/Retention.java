package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.census.Census;
import io.drl.akka.internal.census.Group;
import io.drl.akka.internal.monitor.Cause.Kind;
import io.drl.akka.internal.monitor.Cause.Part;
import io.drl.akka.internal.monitor.LocalPortraits.Described;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Owner;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A census's sample of a node's managed actors, and their holders, each with its shortest chain from a cause. Lasting causes claim what they can first, then
 * holders on other nodes, then passing causes. What is left is garbage.
 */
final class Retention {
    /** One actor. A live one has either causes or the hop that leads to it. */
    static final class Node {
        final Portrait portrait;
        final List<Cause> lasting;
        final List<Cause> passing;
        final List<Link> out = new ArrayList<>(0);

        /** How many actors it stands for: none if it is here only as a holder. */
        double weight;

        @Nullable
        Group group;

        /** Those by which it was claimed. */
        List<Cause> causes = List.of();

        @Nullable
        Link via;

        private Node(Described described) {
            portrait = described.portrait();
            lasting = described.lasting();
            passing = described.passing();
        }

        boolean isLive() {
            return via != null || !causes.isEmpty();
        }
    }

    private final IdentityHashMap<ActorName, Node> byName = new IdentityHashMap<>();
    private final List<Node> all = new ArrayList<>();
    private final List<Node> live = new ArrayList<>();

    private final boolean estimated;

    Retention(Census census, LocalPortraits portraits) {
        IdentityHashMap<ActorName, Census.Count> counts = new IdentityHashMap<>();
        List<LocalActor<?>> sample = new ArrayList<>();
        for (Census.Count count : census.counts()) {
            for (ActorRef ref : count.group.managed() ? count.sample : List.<ActorRef>of()) {
                LocalActor<?> actor = LocalActor.of(ref);
                if (actor != null) {
                    sample.add(actor);
                    counts.put(actor, count);
                }
            }
        }
        estimated = counts.values().stream().anyMatch(count -> count.weight() > 1);
        for (Described described : portraits.withHolders(sample, !estimated)) {
            Node node = new Node(described);
            Census.Count count = counts.get(node.portrait.actor());
            if (count != null) {
                node.weight = count.weight();
                node.group = count.group;
            }
            all.add(node);
            byName.put(node.portrait.actor(), node);
        }
        for (Node node : all) {
            for (Owner owner : node.portrait.owners()) {
                Node from = byName.get(owner.actor());
                if (from != null) {
                    from.out.add(new Link(from.portrait, node.portrait, owner.holds()));
                }
            }
        }
        claim(node -> node.lasting);
        claim(Retention::heldFromElsewhere);
        claim(this::heldBeyondSample);
        claim(node -> node.passing);
    }

    /** Whether some group is too large for each of its actors to be here. */
    boolean isEstimated() {
        return estimated;
    }

    /** How many actors those that match stand for. */
    long count(Predicate<Node> which) {
        return Math.round(
                all.stream().filter(which).mapToDouble(node -> node.weight).sum());
    }

    private List<Cause> heldBeyondSample(Node node) {
        return node.portrait.owners().stream()
                .map(Owner::actor)
                .filter(owner ->
                        estimated && owner instanceof LocalActor<?> && !owner.isStopped() && !byName.containsKey(owner))
                .limit(1)
                .map(owner -> Kind.HELD_BEYOND_SAMPLE.of(Part.instance(Text.name(owner))))
                .toList();
    }

    List<Node> all() {
        return all;
    }

    /** The live actors, each after those on its chain. */
    List<Node> live() {
        return live;
    }

    @Nullable
    Node find(ActorName actor) {
        return byName.get(actor);
    }

    Chain chain(Node node) {
        List<Link> links = new ArrayList<>();
        for (Node owner;
                node.via != null && (owner = byName.get(node.via.owner().actor())) != null;
                node = owner) {
            links.add(node.via);
        }
        Collections.reverse(links);
        return new Chain(node.portrait, Cause.phrases(node.causes), links);
    }

    private static List<Cause> heldFromElsewhere(Node node) {
        for (Owner owner : node.portrait.owners()) {
            if (owner.actor() instanceof Target<?> other && other.isRemote()) {
                Kind kind = owner.holds() ? Kind.HELD_FROM_OTHER_NODE : Kind.WATCHES_ON_OTHER_NODE;
                return List.of(kind.of(Part.instance(other.path())));
            }
        }
        return List.of();
    }

    private void claim(Function<Node, List<Cause>> causes) {
        int next = live.size();
        for (Node node : all) {
            if (isUnclaimed(node)) {
                node.causes = causes.apply(node);
                if (node.isLive()) {
                    live.add(node);
                }
            }
        }
        for (; next < live.size(); next++) {
            for (Link link : live.get(next).out) {
                Node target = byName.get(link.target().actor());
                if (target != null && isUnclaimed(target)) {
                    target.via = link;
                    live.add(target);
                }
            }
        }
    }

    private static boolean isUnclaimed(Node node) {
        return !node.isLive() && node.portrait.fate() == Fate.ALIVE;
    }
}
