package io.drl.akka.oneline;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.support.OneLineScenario;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
