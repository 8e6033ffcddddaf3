package io.drl.akka.cluster.internal.membership;

import akka.actor.ActorIdentity;
import akka.actor.ActorRef;
import akka.actor.Identify;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Finds out which members are newer than release 0.1.0 and which count leases, and spreads the word that references escape. It asks with {@link Identify}, which
 * any node can read: a collector of 0.1.0 drops its whole stream at a message that it does not know. Thread-safe.
 */
public final class Greetings {
    private static final String NAME = Transport.GATEWAY + "-greeting";
    private static final Pattern TEXT = Pattern.compile("1g ([012]) ([01]) (-?\\d+) (\\S+) (-?\\d+) (\\S+)");

    private final ActorSystem<?> system;
    private final KnownPeers peers;
    private final Membership membership;
    private final AggregatorTasks tasks;
    private final Map<NodeId, Standing> standings = new ConcurrentHashMap<>();
    private volatile @Nullable ActorRef listener;
    private volatile Role role = Role.WITHOUT_LEASES;
    private volatile boolean escapesHappen;

    /** What a node does with references. The order is part of the wire format. */
    public enum Role {
        WITHOUT_LEASES,
        WITH_LEASES,
        /** With {@code drl.mode = off}. */
        EXPOSES_ALL;

        private static final List<Role> ALL = List.of(values());
    }

    /** What is known of one node. */
    private static final class Standing {
        volatile boolean counts;
        volatile @Nullable Role role;
        volatile boolean knowsOfEscapes;
        final AtomicInteger denials = new AtomicInteger();

        /** It belongs to the aggregator's thread. */
        long asked = System.nanoTime() - Tuning.COLLECTOR_PROBE_NANOS;

        boolean refuses() {
            return !counts && (role != null || denials.get() >= Tuning.DENIALS_FOR_ABSENCE);
        }
    }

    private record Greeting(Role role, boolean escapesHappen, NodeId from, NodeId to) {
        static @Nullable Greeting parse(Object identifier) {
            Matcher parts = TEXT.matcher(String.valueOf(identifier));
            return parts.matches()
                    ? new Greeting(
                            Role.ALL.get(Integer.parseInt(parts.group(1))),
                            parts.group(2).equals("1"),
                            new NodeId(parts.group(4), Long.parseLong(parts.group(3))),
                            new NodeId(parts.group(6), Long.parseLong(parts.group(5))))
                    : null;
        }

        String text() {
            return "1g %s %s %s %s %s %s"
                    .formatted(
                            Role.ALL.indexOf(role),
                            escapesHappen ? 1 : 0,
                            from.uid(),
                            from.address(),
                            to.uid(),
                            to.address());
        }
    }

    public Greetings(ActorSystem<?> system, KnownPeers peers, Membership membership, AggregatorTasks tasks) {
        this.system = system;
        this.peers = peers;
        this.membership = membership;
        this.tasks = tasks;
    }

    /** Greets and answers from now on. The gateway must be open, and the leases connected if they are counted. */
    public void listen(Role own) {
        role = own;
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
            if (greeting.role() == Role.WITH_LEASES) {
                counted(greeting.from());
            }
            of(greeting.from()).role = greeting.role();
            peers.get(greeting.from()).greeted();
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
        // A node that is off has no thread for this.
        if (role != Role.EXPOSES_ALL) {
            tasks.requestStep();
        }
    }

    /** Notes that a node has shown that it counts leases. */
    public void counted(NodeId node) {
        Standing standing = of(node);
        if (!standing.counts) {
            // Only a collector that reads our frames can, and the stream need not ask again.
            peers.get(node).named();
            standing.counts = true;
        }
    }

    /** On the aggregator's thread: asks whom it must, and gives the nanoseconds until it may have to again. */
    public long step(long now) {
        long delay = Long.MAX_VALUE;
        for (NodeId node : listener == null ? Set.<NodeId>of() : membership.members()) {
            Standing standing = of(node);
            boolean greeted = peers.get(node).hasGreeted();
            boolean settled = greeted ? standing.knowsOfEscapes || !escapesHappen : standing.refuses();
            if (!node.equals(peers.self()) && !settled) {
                if (now - standing.asked >= Tuning.COLLECTOR_PROBE_NANOS) {
                    standing.asked = now;
                    system.classicSystem().actorSelection(path(node)).tell(new Identify(greeting(node)), listener);
                }
                delay = Math.min(delay, standing.asked + Tuning.COLLECTOR_PROBE_NANOS - now);
            }
        }
        return delay;
    }

    public boolean counts(NodeId node) {
        return of(node).counts;
    }

    public boolean refuses(NodeId node) {
        return of(node).refuses();
    }

    public void escapesHappen() {
        if (!escapesHappen) {
            escapesHappen = true;
            tasks.requestStep();
        }
    }

    /** Whether a node may have let a reference escape, and been cut off before it could say so. */
    public boolean mayHaveEscaped(NodeId removed) {
        return !membership.hasExited(removed)
                && (escapesHappen
                        || membership.members().stream().anyMatch(node -> !node.equals(peers.self()) && !counts(node)));
    }

    /** The same for what it held by refobs. */
    public boolean mayHaveStored(NodeId removed) {
        return !membership.hasExited(removed) && (escapesHappen || of(removed).role == Role.EXPOSES_ALL);
    }

    private Standing of(NodeId node) {
        Standing standing = standings.get(node);
        return standing != null ? standing : standings.computeIfAbsent(node, any -> new Standing());
    }

    private String greeting(NodeId to) {
        return new Greeting(role, escapesHappen, peers.self(), to).text();
    }

    private static String path(NodeId node) {
        return node.address() + "/temp/" + NAME;
    }
}
