package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.search.Fields;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.WorldNormalForm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Erases from a cluster what tells only how it came about, so that a search meets each state once. */
final class ClusterNormalForm {
    private ClusterNormalForm() {}

    /** Makes at the start all that is made on first use, so that the order of those uses leaves no mark. */
    static void prepare(Cluster cluster) {
        for (SimNode node : cluster.nodes) {
            cluster.actors.forEach(node.names::of);
            for (SimNode peer : cluster.nodes) {
                if (peer != node) {
                    node.connection(peer);
                    cluster.nodes.forEach(origin -> node.names.relay(origin, peer));
                    node.names.relay(peer, node);
                    // The check that strangers do not talk goes by all that has ever happened.
                    cluster.judge.relate(node, peer);
                }
            }
            Timers.reset(node);
        }
        cluster.now = 0;
    }

    static void apply(Cluster cluster) {
        List<Packet> packets = cluster.wires.packets;
        packets.sort(Comparator.comparingInt((Packet packet) -> packet.from().index)
                .thenComparingInt(packet -> packet.to().index)
                .thenComparing(Packet::isPlain));
        cluster.membership.news.sort(Comparator.comparingInt((Membership.News news) -> news.hearer().index)
                .thenComparingInt(news -> news.subject().index));
        WorldNormalForm.sortMessages(cluster.network);
        List<Message> onTheWire = packets.stream()
                .filter(packet -> packet.content() instanceof Packet.Letter)
                .map(packet -> ((Packet.Letter) packet.content()).message())
                .toList();
        onTheWire.forEach(message -> Fields.set(message, "time", 0L));
        Fields.<Set<Message>>get(cluster.letters, "taken").retainAll(onTheWire);
        Fields.<Map<?, ?>>get(cluster.judge, "everWoke").clear();
        Fields.<Set<?>>get(cluster.judge, "shared").clear();
        for (SimNode node : cluster.nodes) {
            node.controlsSent = 0;
            if (node.crashed) {
                erase(node);
            } else {
                Timers.reset(node);
                node.actors.forEach(ClusterNormalForm::eraseVersion);
                for (SimNode peer : cluster.nodes) {
                    if (peer.crashed) {
                        eraseStreams(node, peer);
                    } else if (peer != node) {
                        renumber(node, peer);
                    }
                }
            }
        }
    }

    // If anything still reads what a crashed node knew, the search fails on a null.
    private static void erase(SimNode node) {
        Collection<Object> names = new ArrayList<>(node.actors);
        for (Names.Remote remote :
                Fields.<Map<?, Names.Remote>>get(node.names, "remotes").values()) {
            remote.stopped = false;
            names.add(remote);
        }
        names.addAll(Fields.<Map<?, ?>>get(node.names, "relays").values());
        names.forEach(name -> Fields.set(name, "vertex", null));
        for (SimActor actor : node.actors) {
            Fields.set(actor, "knowledge", null);
            actor.dirty = false;
        }
        for (String field : List.of("protocol", "shard", "connections", "notices", "snapshots", "unfenced")) {
            Fields.set(node, field, null);
        }
        Fields.set(node.ledger, "tickets", null);
        node.heap.references.clear();
        node.due = 0;
    }

    // No shard gets a root's snapshots, and a stopped actor takes no more.
    private static void eraseVersion(SimActor actor) {
        if (actor.stage == SimActor.Stage.GONE) {
            Fields.set(actor, "knowledge", new Knowledge(actor));
            actor.dirty = false;
        } else if (actor.isRoot()) {
            Fields.set(actor.knowledge(), "version", 1L);
        }
    }

    /** Counts one stream's frames from the last that is acknowledged. A channel only compares their numbers. */
    private static void renumber(SimNode from, SimNode to) {
        Object sender = Timers.channel(from, to);
        long base = Fields.<Long>get(sender, "acknowledged");
        if (base != 0) {
            Fields.set(sender, "acknowledged", 0L);
            lower(from, to, base);
        }
    }

    /** Forgets what can never reach a crashed peer, and counts its frames from the last that has come. */
    private static void eraseStreams(SimNode node, SimNode crashed) {
        Object channel = Timers.channel(node, crashed);
        Fields.<Collection<?>>get(node.connection(crashed), "backlog").clear();
        Fields.<Collection<?>>get(channel, "inFlight").clear();
        Fields.set(channel, "acknowledged", 0L);
        lower(crashed, node, Fields.<Long>get(channel, "received"));
    }

    private static void lower(SimNode from, SimNode to, long base) {
        Object receiver = Timers.channel(to, from);
        Fields.set(receiver, "received", Fields.<Long>get(receiver, "received") - base);
        from.cluster.wires.packets.replaceAll(packet -> {
            if (packet.isOn(from, to) && packet.content() instanceof Packet.Batch batch) {
                return new Packet(from, to, new Packet.Batch(batch.number() - base, batch.messages()));
            } else if (packet.isOn(to, from) && packet.content() instanceof Packet.Ack ack) {
                return new Packet(to, from, new Packet.Ack(ack.upTo() - base));
            }
            return packet;
        });
    }
}
