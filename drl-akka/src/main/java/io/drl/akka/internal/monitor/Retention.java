package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.monitor.Cause.Kind;
import io.drl.akka.internal.monitor.Cause.Part;
import io.drl.akka.internal.monitor.LocalPortraits.Described;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Owner;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All of a node's actors, each with its shortest chain from a cause. Lasting causes claim what they can first, then
 * holders on other nodes, then passing causes. What is left is garbage.
 */
final class Retention {
    /** One actor. A live one has either causes or the hop that leads to it. */
    static final class Node {
        final Portrait portrait;
        final List<Cause> lasting;
        final List<Cause> passing;
        final List<Link> out = new ArrayList<>(0);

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

    Retention(Collector collector) {
        for (Described described : new LocalPortraits(collector).everyone()) {
            Node node = new Node(described);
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
        claim(node -> node.passing);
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
