package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.protocol.Knowledge;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The managed actors of a node that unmanaged code started. Any thread may use it. */
public final class Roots {
    private static final Duration START_LIMIT = Duration.ofSeconds(5);
    private static final long POLL_NANOS = 100_000;

    private final Collector collector;
    private final ConcurrentMap<ActorRef, LocalActor<?>> roots = new ConcurrentHashMap<>();

    Roots(Collector collector) {
        this.collector = collector;
    }

    /** Makes the running actor a root, unless it is one already. */
    ActorState adopt(TypedActorContext<?> akkaContext) {
        ActorRef self = Refs.requireReal(akkaContext.asJava().getSelf());
        if (Shell.turnsOf(self) instanceof ActorState installed) {
            return installed;
        }
        LocalActor<?> root = register(self);
        ActorState state = root.state();
        if (state == null) {
            state = new ActorState(root, new Knowledge(root), null);
        }
        state.install(akkaContext);
        return state;
    }

    /**
     * The root behind a local reference, waiting for it to start if nothing else tells.
     *
     * @throws IllegalArgumentException if it is no root
     */
    @SuppressWarnings("unchecked")
    public <T> LocalActor<T> find(ActorRef real) {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (true) {
            boolean starting = Startup.isStarting(real);
            LocalActor<?> root = known(real);
            if (root != null) {
                return (LocalActor<T>) root;
            } else if (LocalActor.of(real) != null && !roots.containsKey(real)) {
                throw Problems.notARoot(real.path(), "is a managed actor's child, whose refob spawn gives you");
            } else if (Refs.isTerminated(real)) {
                // There is no telling what it was. As in Akka, messages to it become dead letters.
                return (LocalActor<T>) register(real);
            } else if (!starting) {
                throw Problems.notARoot(real.path(), "is not managed");
            } else if (System.nanoTime() - deadline > 0) {
                throw Problems.notARoot(real.path(), "has not started within " + START_LIMIT.toSeconds() + " s");
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** The root behind a local reference, if it has started or its behavior shows that it will be one. */
    public @Nullable LocalActor<?> known(ActorRef real) {
        LocalActor<?> root = roots.get(real);
        if (root != null) {
            return root;
        }
        Behavior<?> initial = Startup.initialBehavior(real);
        return initial != null && Startup.withoutInterceptors(initial) instanceof Wrapper ? register(real) : null;
    }

    private LocalActor<?> register(ActorRef real) {
        LocalActor<?> root = new LocalActor<>(collector, true);
        root.bind(real);
        LocalActor<?> earlier = roots.putIfAbsent(real, root);
        if (earlier != null) {
            return earlier;
        }
        Listener.onTermination(real, () -> terminated(root));
        return root;
    }

    // A root that fails to start gets no PostStop, and may never have reached DRL.setup.
    private void terminated(LocalActor<?> root) {
        ActorState state = root.state();
        if (state != null) {
            state.stopUnstarted();
        } else if (!root.isStopped()) {
            root.stopped();
            collector.aggregator().stopped(root, true);
        }
        roots.remove(root.ref());
    }

    public int size() {
        return roots.size();
    }

    List<LocalActor<?>> all() {
        return List.copyOf(roots.values());
    }
}
