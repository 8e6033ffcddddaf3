package io.drl.akka.internal.context;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** The managed actors of a node that unmanaged code started. Any thread may use it. */
public final class Roots {

    private final Services services;
    private final ConcurrentMap<ActorRef, LeasedActor<?>> roots = new ConcurrentHashMap<>();

    /** Those that were taken for roots while they were starting. */
    private final Set<ActorRef> presumed = ConcurrentHashMap.newKeySet();

    /** Finds the roots of an actor system. A behavior does not know its system until it starts. */
    @Untraced
    public interface Finder {
        Roots of(ActorSystem<?> system);

        /** Null if nothing is managed there: under {@code BehaviorTestKit}, or with {@code drl.mode = off}. */
        default @Nullable Roots ifManaged(ActorSystem<?> system) {
            Roots roots = Refs.isRealSystem(system) ? of(system) : null;
            return roots == null || roots.services.node().settings().mode() == Mode.OFF ? null : roots;
        }
    }

    public Roots(Services services) {
        this.services = services;
    }

    Services services() {
        return services;
    }

    /** Makes the running actor a root, and starts the wrapper again with our context. No managed actor has spawned it. */
    <T> Behavior<T> start(Behavior<T> wrapper, TypedActorContext<T> akkaContext) {
        ManagedActor root = adopt(akkaContext);
        boolean outermost = root.shell().behavior() == wrapper;
        Behavior<T> started = root.start(wrapper);
        return !outermost && started instanceof ManagedBehavior<T> managed ? managed.asLayer() : started;
    }

    /** Makes the running actor a root, unless it is one already. */
    private ManagedActor adopt(TypedActorContext<?> akkaContext) {
        ActorRef self = Refs.requireReal(akkaContext.asJava().getSelf());
        if (Shell.turnsOf(self) instanceof ManagedActor installed) {
            return installed;
        }
        LeasedActor<?> root = register(self);
        ManagedActor state = (ManagedActor) root.state();
        if (state == null) {
            state = new ManagedActor(services, root, new Knowledge(root), null);
            if (Startup.hasTakenMail(self)) {
                // It has taken messages already, whose refobs are announced in the side queue.
                state.drain();
            }
        }
        state.install(akkaContext);
        return state;
    }

    /**
     * The root behind a local reference. If only its start can tell, one of the program's own threads waits for that. One
     * of Akka's takes it for a root, since it may be holding up that very start, or other actors' messages.
     *
     * @throws IllegalArgumentException if it is no root
     */
    @SuppressWarnings("unchecked")
    public <T> LocalActor<T> find(ActorRef real) {
        long deadline = System.nanoTime() + Tuning.ROOT_START_LIMIT.toNanos();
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
            } else if (isAkkaThread()) {
                presumed.add(real);
                return (LocalActor<T>) register(real);
            } else if (System.nanoTime() - deadline > 0) {
                throw Problems.notARoot(
                        real.path(), "has not started within " + Tuning.ROOT_START_LIMIT.toSeconds() + " s");
            }
            Pause.nanos(Tuning.POLL_NANOS);
        }
    }

    /** The root behind a local reference, if it has started or its behavior shows that it will be one. */
    public @Nullable LocalActor<?> known(ActorRef real) {
        LocalActor<?> root = roots.get(real);
        if (root != null) {
            return presumed.contains(real)
                            && !Startup.isStarting(real)
                            && root.state() == null
                            && !Refs.isTerminated(real)
                    ? null
                    : root;
        }
        Behavior<?> initial = Startup.initialBehavior(real);
        return initial != null && Startup.withoutInterceptors(initial) instanceof Wrapper ? register(real) : null;
    }

    private boolean isAkkaThread() {
        return Thread.currentThread()
                .getName()
                .startsWith(services.node().system().name() + "-");
    }

    private LeasedActor<?> register(ActorRef real) {
        LeasedActor<?> root = new LeasedActor<>(services.leasing(), true);
        root.bind(real);
        LeasedActor<?> earlier = roots.putIfAbsent(real, root);
        if (earlier != null) {
            return earlier;
        }
        Listener.onTermination(real, () -> terminated(root));
        return root;
    }

    // A root that fails to start gets no PostStop, and may never have reached DRL.setup.
    private void terminated(LocalActor<?> root) {
        ManagedActor state = (ManagedActor) root.state();
        if (state != null) {
            state.stopUnstarted();
        } else if (!root.isStopped()) {
            root.stopped();
            services.aggregator().stopped(root, true);
        }
        roots.remove(root.ref());
        presumed.remove(root.ref());
    }

    public int size() {
        return roots.size();
    }

    public List<LocalActor<?>> all() {
        return List.copyOf(roots.values());
    }
}
