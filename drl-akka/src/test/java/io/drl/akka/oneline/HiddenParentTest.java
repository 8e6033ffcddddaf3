package io.drl.akka.oneline;

import static io.drl.akka.support.Patience.await;

import akka.actor.ClassicActorContextProvider;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.DRL;
import io.drl.akka.internal.settings.Tuning;
import io.drl.akka.support.OneLineScenario;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The code that looks a child up is hard to see in the behavior that its parent has at the first spawn. */
@SuppressWarnings("UnusedMethod") // The manager is made by reflection.
class HiddenParentTest extends OneLineScenario {
    private static final class Worker {
        static Behavior<Runnable> create() {
            return Behaviors.receiveMessage(job -> {
                job.run();
                return Behaviors.same();
            });
        }
    }

    private static final class Manager extends AbstractBehavior<Runnable> {
        Manager(ActorContext<Runnable> context) {
            super(context);
            context.spawn(Worker.create(), "worker");
            context.spawnAnonymous(Worker.create());
        }

        @Override
        public Receive<Runnable> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(job -> {
                        getContext()
                                .getChild("worker")
                                .orElseThrow()
                                .unsafeUpcast()
                                .tell(job);
                        return this;
                    })
                    .build();
        }
    }

    private static final class Injector {
        static <T> Behavior<T> instanceOf(Class<? extends Behavior<T>> type) {
            return Behaviors.setup(
                    context -> type.getDeclaredConstructor(ActorContext.class).newInstance(context));
        }

        static Behavior<Runnable> afterOneJob(Class<? extends Behavior<Runnable>> type) {
            return Behaviors.setup(context -> {
                context.spawnAnonymous(Worker.create());
                return Behaviors.receiveMessage(job -> {
                    job.run();
                    return instanceOf(type);
                });
            });
        }
    }

    /** Spawns the worker, and leaves the look-up to the next behavior. */
    private static final class Starter {
        static Behavior<Runnable> create(List<?> services, Map<String, Behavior<Runnable>> next) {
            return Behaviors.setup(context -> {
                context.spawn(Worker.create(), "worker");
                return Behaviors.receiveMessage(job -> {
                    job.run();
                    return services.isEmpty() ? Behaviors.stopped() : next.get("running");
                });
            });
        }
    }

    private static final class Running {
        static Behavior<Runnable> create() {
            return Behaviors.receive((context, job) -> {
                context.getChild("worker").orElseThrow().unsafeUpcast().tell(job);
                return Behaviors.same();
            });
        }
    }

    private interface Directory {
        void route(Runnable job);
    }

    private static final class ChildDirectory implements Directory, Executor {
        private final ActorContext<?> context;

        ChildDirectory(ActorContext<?> context) {
            this.context = context;
            context.spawn(Worker.create(), "worker");
        }

        @Override
        public void route(Runnable job) {
            context.getChild("worker").orElseThrow().unsafeUpcast().tell(job);
        }

        @Override
        public void execute(Runnable job) {
            route(job);
        }
    }

    /** Has spawned before it gets its collaborator, with the first job. */
    private static final class LateClient {
        static Behavior<Runnable> create(Class<? extends Directory> type) {
            return Behaviors.setup(context -> {
                context.spawnAnonymous(Worker.create());
                return Behaviors.receiveMessage(first -> {
                    Directory directory =
                            type.getDeclaredConstructor(ActorContext.class).newInstance(context);
                    first.run();
                    return Behaviors.receiveMessage(job -> {
                        directory.route(job);
                        return Behaviors.same();
                    });
                });
            });
        }
    }

    /** Knows its collaborator only by an interface of the JDK's. */
    private static final class ExecutorClient {
        static Behavior<Runnable> create(Class<? extends Executor> type) {
            return Behaviors.setup(context -> {
                Executor executor =
                        type.getDeclaredConstructor(ActorContext.class).newInstance(context);
                return Behaviors.receiveMessage(job -> {
                    executor.execute(job);
                    return Behaviors.same();
                });
            });
        }
    }

    private abstract static class Router extends AbstractBehavior<Runnable> {
        Router(ActorContext<Runnable> context) {
            super(context);
        }

        @Override
        public Receive<Runnable> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(job -> {
                        getContext()
                                .getChild("worker")
                                .orElseThrow()
                                .unsafeUpcast()
                                .tell(job);
                        return this;
                    })
                    .build();
        }
    }

    /** The JVM collects while it is still spawning. */
    private static final class Crowd extends Router {
        Crowd(ActorContext<Runnable> context) {
            super(context);
            for (int i = 0; i < Tuning.MOST_CHILDREN_AWAITING_TURN; i++) {
                context.spawnAnonymous(Worker.create());
            }
            CompletableFuture<Boolean> ran = new CompletableFuture<>();
            context.spawn(Worker.create(), "worker").tell(() -> ran.complete(true));
            ran.join();
            DRL drl = DRL.get(context.getSystem());
            await("the workers' parking").until(() -> drl.stats().parkedActors() > Tuning.MOST_CHILDREN_AWAITING_TURN);
            System.gc();
        }
    }

    /** Spawns and fails at its first start. */
    private static final class Stumbler extends Router {
        static final AtomicBoolean FAILED = new AtomicBoolean();

        Stumbler(ActorContext<Runnable> context) {
            super(context);
            if (!FAILED.getAndSet(true)) {
                context.spawn(Worker.create(), "worker");
                throw new IllegalStateException("not yet");
            }
        }
    }

    private static final class ClassicHelper {
        static void route(ClassicActorContextProvider context, Runnable job) {
            context.classicActorContext().child("worker").get().tell(job, akka.actor.ActorRef.noSender());
        }
    }

    private static final class ClassicClient {
        static Behavior<Runnable> create() {
            return Behaviors.setup(context -> {
                context.spawn(Worker.create(), "worker");
                return Behaviors.receiveMessage(job -> {
                    ClassicHelper.route(context, job);
                    return Behaviors.same();
                });
            });
        }
    }

    private interface Switchboard {
        void route(Runnable job);
    }

    private record Environment(ActorContext<?> context) {}

    private static final class ChildSwitchboard implements Switchboard {
        private final Environment environment;

        ChildSwitchboard(ActorContext<?> context) {
            environment = new Environment(context);
        }

        @Override
        public void route(Runnable job) {
            environment
                    .context()
                    .getChild("worker")
                    .orElseThrow()
                    .unsafeUpcast()
                    .tell(job);
        }
    }

    /** Gets its collaborator after its only spawn. */
    private static final class Caller {
        static Behavior<Runnable> create(Class<? extends Switchboard> type) {
            return Behaviors.setup(context -> {
                context.spawn(Worker.create(), "worker");
                return Behaviors.receiveMessage(job -> {
                    type.getDeclaredConstructor(ActorContext.class)
                            .newInstance(context)
                            .route(job);
                    return Behaviors.same();
                });
            });
        }
    }

    private record Plan(Behavior<Runnable> next) {}

    private record Loaded(Plan plan) implements Runnable {
        @Override
        public void run() {}
    }

    private static final class Loading {
        static Behavior<Runnable> create() {
            return Behaviors.setup(context -> {
                context.spawn(Worker.create(), "worker");
                return Behaviors.receiveMessage(job -> ((Loaded) job).plan().next());
            });
        }
    }

    private ActorRef<Runnable> startParent(Behavior<Runnable> parent) {
        return start(Behaviors.setup(context -> {
            ActorRef<Runnable> child = context.spawn(parent, "parent");
            return Behaviors.receiveMessage(job -> {
                child.tell(job);
                return Behaviors.same();
            });
        }));
    }

    private void run(ActorRef<Runnable> actor, String job) {
        actor.tell(() -> note(job));
        awaitNotes(job);
    }

    private void assertWorkerServes(ActorRef<Runnable> actor) {
        assertLeft("parent", "parent/worker");
        run(actor, "served");
    }

    @Test
    void anInjectorMakesTheParent() {
        assertWorkerServes(startParent(Injector.instanceOf(Manager.class)));
    }

    @Test
    void anInjectorMakesItsSecondBehavior() {
        ActorRef<Runnable> actor = startParent(Injector.afterOneJob(Manager.class));
        run(actor, "first");
        assertWorkerServes(actor);
    }

    @Test
    void anInjectorMakesACollaboratorLater() {
        ActorRef<Runnable> actor = startParent(LateClient.create(ChildDirectory.class));
        run(actor, "first");
        assertWorkerServes(actor);
    }

    @Test
    void anInjectorMakesACollaboratorOfAJdkType() {
        assertWorkerServes(startParent(ExecutorClient.create(ChildDirectory.class)));
    }

    @Test
    void anInjectedCollaboratorKeepsTheContextInAHolder() {
        assertWorkerServes(startParent(Caller.create(ChildSwitchboard.class)));
    }

    @Test
    void theNextBehaviorComesInAPartOfAMessage() {
        ActorRef<Runnable> actor = startParent(Loading.create());
        actor.tell(new Loaded(new Plan(Running.create())));
        assertWorkerServes(actor);
    }

    @Test
    void theNextBehaviorIsFarDownInATable() {
        Map<String, Behavior<Runnable>> table = new TreeMap<>(Map.of("running", Running.create()));
        for (int i = 0; i < 40; i++) {
            table.put("phase " + i, Worker.create());
        }
        ActorRef<Runnable> actor = startParent(Starter.create(List.of("service"), table));
        run(actor, "first");
        assertWorkerServes(actor);
    }

    @Test
    void anInjectedParentSpawnsACrowd() {
        start(Behaviors.empty());
        collect(); // Until the scan is done, every child stays.
        run(startParent(Injector.instanceOf(Crowd.class)), "served");
    }

    @Test
    void anInjectedParentSpawnsAndBacksOff() {
        Stumbler.FAILED.set(false);
        Duration delay = Duration.ofMillis(20);
        assertWorkerServes(startParent(Behaviors.supervise(Injector.instanceOf(Stumbler.class))
                .onFailure(SupervisorStrategy.restartWithBackoff(delay, delay, 0)
                        .withStopChildren(false)
                        .withLoggingEnabled(false))));
    }

    @Test
    void aHelperLooksUpThroughTheProviderOfTheClassicContext() {
        assertWorkerServes(startParent(ClassicClient.create()));
    }

    @Test
    void theNextBehaviorIsInAConcurrentMapBesideMuchData() {
        List<List<Object>> services = Stream.generate(() -> Stream.generate(StringBuilder::new)
                        .limit(30)
                        .map(Object.class::cast)
                        .toList())
                .limit(30)
                .toList();
        Behavior<Runnable> running = Behaviors.supervise(Running.create()).onFailure(SupervisorStrategy.resume());
        ActorRef<Runnable> actor = startParent(Starter.create(
                services, Collections.unmodifiableMap(new ConcurrentHashMap<>(Map.of("running", running)))));
        assertLeft("parent", "parent/worker");
        run(actor, "first");
        run(actor, "served");
    }
}
