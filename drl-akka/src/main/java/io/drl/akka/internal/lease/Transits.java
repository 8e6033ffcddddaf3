package io.drl.akka.internal.lease;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.metrics.Counters;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages with refobs that are on their way through a shard region, a proxy or a router. Those drop our envelope, so
 * a message is known by its identity, and has a lease for each refob until the JVM finds it unreachable. Each managed
 * actor that it reaches takes its own hold. If none has, somebody else may have kept the refobs. Any thread may use it.
 */
@SuppressWarnings("ReferenceEquality") // There is one Target per actor.
public final class Transits implements LocalNode.Forwarding {
    /** Where the lease of a local actor comes from, for reports. */
    public static final String ORIGIN = "a message that took its refob through a region, a proxy or a router";

    private final Unreachables unreachables;
    private final Counters counters;

    /** By the message's identity hash. */
    private final ConcurrentMap<Integer, List<Transit>> transits = new ConcurrentHashMap<>();

    private volatile boolean used;

    /** One refob in one send. */
    private static final class Transit extends WeakReference<Object> {
        final Target<?> target;
        final LeasedRef lease;
        volatile boolean claimed;

        @Nullable
        @SuppressWarnings("UnusedVariable") // Only kept reachable.
        Reference<?> watch;

        Transit(Object message, Target<?> target, LeasedRef lease) {
            super(message);
            this.target = target;
            this.lease = lease;
        }
    }

    Transits(Unreachables unreachables, Counters counters) {
        this.unreachables = unreachables;
        this.counters = counters;
    }

    @Override
    public boolean carry(ActorState sender, Object message, Target<?> target) {
        LeasedRef lease = target.isRoot() ? null : target.lend(sender);
        if (lease != null) {
            add(message, target, lease);
        }
        return lease != null;
    }

    /** Keeps the lease of a refob in a message that is about to be sent or delivered. */
    public void add(Object envelope, Target<?> target, LeasedRef lease) {
        Object message = Refs.unwrapped(envelope);
        int hash = System.identityHashCode(message);
        Transit transit = new Transit(message, target, lease);
        target.forwarded();
        used = true;
        counters.borrowing.increment();
        counters.borrowed.increment();
        try {
            transit.watch = unreachables.watch(message, () -> end(hash, transit));
            transits.merge(
                    hash,
                    List.of(transit),
                    (earlier, one) ->
                            Stream.concat(earlier.stream(), one.stream()).toList());
        } finally {
            Reference.reachabilityFence(message);
        }
    }

    /** Whether any message has come this way. Until then, no turn need look. */
    public boolean areUsed() {
        return used;
    }

    /** Gives a managed actor, in its turn, the refobs in the message that it is about to handle. */
    public void arrive(ActorState recipient, Object message) {
        List<Transit> own = of(message);
        if (own.isEmpty()) {
            return;
        }
        for (Transit transit : own) {
            if (transit.target != recipient.actor()) {
                transit.target.grantTo(recipient);
            }
        }
        for (Target<?> target : own.stream()
                .<Target<?>>map(transit -> transit.target)
                .distinct()
                .toList()) {
            claim(own, target);
        }
    }

    /** The lease of a refob in a message, for a caller that takes over one send of it. Null if there is none. */
    public @Nullable LeasedRef claim(Object message, Target<?> target) {
        return claim(of(message), target);
    }

    private static @Nullable LeasedRef claim(List<Transit> own, Target<?> target) {
        LeasedRef lease = null;
        for (Transit transit : own) {
            if (transit.target == target) {
                lease = transit.lease;
                synchronized (transit) {
                    if (!transit.claimed) {
                        transit.claimed = true;
                        break;
                    }
                }
            }
        }
        return lease;
    }

    private List<Transit> of(Object envelope) {
        Object message = Refs.unwrapped(envelope);
        List<Transit> alike = transits.get(System.identityHashCode(message));
        return alike == null
                ? List.of()
                : alike.stream().filter(transit -> transit.refersTo(message)).toList();
    }

    private void end(int hash, Transit transit) {
        if (!transit.claimed) {
            transit.target.openForGood();
        }
        transits.computeIfPresent(hash, (any, alike) -> {
            List<Transit> others =
                    alike.stream().filter(each -> each != transit).toList();
            return others.isEmpty() ? null : others;
        });
        counters.borrowing.decrement();
        counters.returned.increment();
    }
}
