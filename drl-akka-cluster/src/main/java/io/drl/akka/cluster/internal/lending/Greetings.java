package io.drl.akka.cluster.internal.lending;

import akka.actor.ActorIdentity;
import akka.actor.ActorRef;
import akka.actor.Identify;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Finds out which members count leases, and spreads the word that references escape. It asks with {@link Identify}, which
 * any node can read: a collector of 0.1.0 drops its whole stream at a message that it does not know. Thread-safe.
 */
final class Greetings {
    private static final String NAME = Transport.GATEWAY + "-leases";
    private static final Pattern TEXT = Pattern.compile("1l ([01]) (-?\\d+) (\\S+) (-?\\d+) (\\S+) ([1-9]\\d{0,3})");

    private final ActorSystem<?> system;
    private final KnownPeers peers;
    private final Membership membership;
    private final AggregatorTasks tasks;
    private final Map<NodeId, Standing> standings = new ConcurrentHashMap<>();
    private volatile @Nullable ActorRef listener;
    private volatile boolean escapesHappen;

    /** What is known of one node. */
    private static final class Standing {
        volatile boolean counts;
        volatile boolean greeted;
        volatile boolean knowsOfEscapes;
        final AtomicInteger denials = new AtomicInteger();

        /** It belongs to the aggregator's thread. */
        long asked = System.nanoTime() - Tuning.COLLECTOR_PROBE_NANOS;

        boolean refuses() {
            return !counts && denials.get() >= Tuning.DENIALS_FOR_ABSENCE;
        }
    }

    private record Greeting(boolean escapesHappen, NodeId from, NodeId to, int lanes) {
        static @Nullable Greeting parse(Object identifier) {
            Matcher parts = TEXT.matcher(String.valueOf(identifier));
            return parts.matches()
                    ? new Greeting(
                            parts.group(1).equals("1"),
                            new NodeId(parts.group(3), Long.parseLong(parts.group(2))),
                            new NodeId(parts.group(5), Long.parseLong(parts.group(4))),
                            Integer.parseInt(parts.group(6)))
                    : null;
        }

        String text() {
            return "1l " + (escapesHappen ? 1 : 0) + " " + from.uid() + " " + from.address() + " " + to.uid() + " "
                    + to.address() + " " + lanes;
        }
    }

    Greetings(ActorSystem<?> system, KnownPeers peers, Membership membership, AggregatorTasks tasks) {
        this.system = system;
        this.peers = peers;
        this.membership = membership;
        this.tasks = tasks;
    }

    /** Says from now on that this node counts leases. */
    void listen() {
        listener = Listener.register(system, NAME, this::hear);
    }

    private void hear(Object message) {
        Object identifier = message instanceof Identify question
                ? question.messageId()
                : message instanceof ActorIdentity answer ? answer.correlationId() : "";
        Greeting greeting = Greeting.parse(identifier);
        if (greeting == null) {
            return;
        } else if (greeting.from().equals(peers.self())) {
            // Akka has answered, for want of anyone else.
            of(greeting.to()).denials.incrementAndGet();
        } else if (greeting.to().equals(peers.self())) {
            peers.get(greeting.from()).hasLanes(greeting.lanes());
            of(greeting.from()).greeted = true;
            counted(greeting.from());
            if (greeting.escapesHappen()) {
                of(greeting.from()).knowsOfEscapes = true;
                escapesHappen = true;
            }
            if (message instanceof Identify) {
                Refs.resolve(system, path(greeting.from()))
                        .tell(
                                new ActorIdentity(greeting(greeting.from()), Option.apply(listener)),
                                ActorRef.noSender());
            }
        }
        tasks.requestStep();
    }

    /** Notes that a node has shown that it counts leases. */
    void counted(NodeId node) {
        Standing standing = of(node);
        if (!standing.counts) {
            // Only a collector that reads our frames can, and the stream need not ask again.
            peers.get(node).named();
            standing.counts = true;
        }
    }

    /** On the aggregator's thread: asks whom it must, and gives the nanoseconds until it may have to again. */
    long step(long now) {
        long delay = Long.MAX_VALUE;
        for (NodeId node : listener == null ? Set.<NodeId>of() : membership.members()) {
            Standing standing = of(node);
            boolean told = standing.greeted && (standing.knowsOfEscapes || !escapesHappen);
            if (!node.equals(peers.self()) && !told && !standing.refuses()) {
                if (now - standing.asked >= Tuning.COLLECTOR_PROBE_NANOS) {
                    standing.asked = now;
                    system.classicSystem().actorSelection(path(node)).tell(new Identify(greeting(node)), listener);
                }
                delay = Math.min(delay, standing.asked + Tuning.COLLECTOR_PROBE_NANOS - now);
            }
        }
        return delay;
    }

    boolean counts(NodeId node) {
        return of(node).counts;
    }

    boolean refuses(NodeId node) {
        return of(node).refuses();
    }

    void escapesHappen() {
        if (!escapesHappen) {
            escapesHappen = true;
            tasks.requestStep();
        }
    }

    /** Whether a node may have let a reference escape, and been cut off before it could say so. */
    boolean mayHaveEscaped(NodeId removed) {
        return !membership.hasExited(removed)
                && (escapesHappen
                        || membership.members().stream().anyMatch(node -> !node.equals(peers.self()) && !counts(node)));
    }

    private Standing of(NodeId node) {
        Standing standing = standings.get(node);
        return standing != null ? standing : standings.computeIfAbsent(node, any -> new Standing());
    }

    private String greeting(NodeId to) {
        return new Greeting(escapesHappen, peers.self(), to, peers.inboundLanes()).text();
    }

    private static String path(NodeId node) {
        return node.address() + "/temp/" + NAME;
    }
}
