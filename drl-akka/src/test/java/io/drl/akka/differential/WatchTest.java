package io.drl.akka.differential;

import static akka.actor.typed.javadsl.Behaviors.same;
import static akka.actor.typed.javadsl.Behaviors.unhandled;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DeathPactException;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Watching, stopping and looking up children. */
class WatchTest {
    @RegisterExtension
    static final Stage STAGE = new Stage();

    /** Does something to a new child, and passes the order on to it. */
    private static Behavior<Object> spawning(Run run, BiConsumer<ActorContext<Object>, Address> action) {
        return run.reacting("actor", (context, message) -> {
            if (message instanceof Order order) {
                Address child = run.spawn(context, run.actor(order.child()));
                action.accept(context, child);
                child.tell(order.message());
            }
        });
    }

    private record Order(String child, String message) {}

    @Test
    void watchTellsStoppingFromFailing() {
        STAGE.start(run -> spawning(run, (context, child) -> child.watchFrom(context)))
                .send(new Order("first", "stop"))
                .expect("actor: Terminated(/$a/$a)")
                .send(new Order("second", "fail"))
                .expect("actor: ChildFailed(/$a/$b, IllegalStateException)")
                .isCollected();
    }

    @Test
    void watchWith() {
        STAGE.start(run -> spawning(run, (context, child) -> child.watchFrom(context, "gone")))
                .send(new Order("child", "stop"))
                .expect("child: PostStop", "actor: gone")
                .isCollected();
    }

    @Test
    void unwatch() {
        STAGE.start(run -> spawning(run, (context, child) -> {
                    child.watchFrom(context);
                    child.unwatchFrom(context);
                }))
                .send(new Order("child", "stop"))
                .expect("child: PostStop")
                .isCollected();
    }

    @Test
    void watchAndWatchWithOnOneActorFail() {
        STAGE.start(run -> spawning(run, (context, child) -> {
                    child.watchFrom(context);
                    child.watchFrom(context, "gone");
                }))
                .send(new Order("child", "a"))
                .expect("parent: ChildFailed(/$a, IllegalStateException)")
                .hasStopped();
    }

    @Test
    void aPlainWatchOfAnIdleChildBringsNoSignal() {
        STAGE.start(run -> spawning(run, (context, child) -> context.watch(child.expose())))
                .send(new Order("child", "a"))
                .expect("child: a")
                .send("still here")
                .expect("actor: still here")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void deathPact(Side side) {
        STAGE.startAsWritten(run -> side.put(
                        run,
                        inner -> Behaviors.supervise(inner)
                                .onFailure(DeathPactException.class, SupervisorStrategy.stop()),
                        Behaviors.receive((context, message) -> {
                            Address child = run.spawn(context, run.actor("child"));
                            child.watchFrom(context);
                            child.tell("stop");
                            return same();
                        })))
                .send("go")
                .expect("parent: ChildFailed(/$a, DeathPactException)")
                .hasStopped();
    }

    @ParameterizedTest
    @EnumSource
    void aCollectionCausesNoDeathPactUnderASupervisor(Side side) {
        Run run = new Run(Mode.ROOT);
        ActorRef<Object> root = STAGE.kit()
                .spawn(side.put(
                        run,
                        inner -> Behaviors.supervise(inner).onFailure(SupervisorStrategy.restart()),
                        Behaviors.receive(
                                (context, message) -> {
                                    DRL.context(context)
                                            .watch(DRL.context(context).spawnAnonymous(Behaviors.ignore()));
                                    return same();
                                },
                                (context, signal) -> {
                                    run.note("signal", signal instanceof Terminated ? "Terminated" : signal);
                                    return unhandled();
                                })));

        root.tell("go");
        run.transcript.expect("the watcher", "signal: Terminated");
        STAGE.kit().stop(root);

        assertThat(run.transcript.lines()).containsExactly("signal: Terminated", "signal: PostStop");
    }

    @Test
    void stoppingAChild() {
        STAGE.start(run -> run.reacting("actor", (context, message) -> {
                    Address child = run.spawn(context, run.actor("child"));
                    child.watchFrom(context);
                    child.stopFrom(context);
                }))
                .send("go")
                .expect("child: PostStop", "actor: Terminated(/$a/$a)")
                .isCollected();
    }

    @Test
    void watchingAnUnmanagedActorKeepsTheWatcherUntilItStops() {
        Map<Run, ActorRef<Object>> others = new ConcurrentHashMap<>();
        STAGE.start(run -> {
                    ActorRef<Object> other = STAGE.kit().spawn(run.actor("other"));
                    others.put(run, other);
                    return Behaviors.setup(context -> {
                        context.watchWith(other, "gone");
                        return run.actor("actor");
                    });
                })
                .letGo()
                .outside(run -> others.get(run).tell("stop"))
                .expect("other: PostStop", "actor: gone")
                .isCollected();
    }

    @Test
    void anUnmanagedChildKeepsItsParentUntilItStops() {
        STAGE.start(run -> Behaviors.setup(context -> {
                    context.spawnAnonymous(Behaviors.setup(child -> {
                        child.pipeToSelf(run.future, Run::outcome);
                        return run.actor("child");
                    }));
                    return run.actor("actor");
                }))
                .letGo()
                .outside(run -> run.future.complete("stop"))
                .expect("child: stop")
                .isCollected();
    }

    @Test
    void aNamedChildCanBeLookedUpLater() {
        STAGE.start(run -> Behaviors.setup(context -> {
                    context.spawn(run.wrap(run.actor("child")), "named");
                    return run.reacting(
                            "actor",
                            (unused, message) -> context.getChild("named")
                                    .orElseThrow()
                                    .unsafeUpcast()
                                    .tell(message));
                }))
                .send("a")
                .expect("child: a")
                .send("b")
                .expect("child: b")
                .isCollected();
    }

    @Test
    void getChildrenOnceKeepsAllLaterChildren() {
        STAGE.start(run -> Behaviors.setup(context -> {
                    run.note("actor", context.getChildren().size() + " children");
                    context.spawnAnonymous(run.wrap(run.actor("child")));
                    return run.reacting(
                            "actor",
                            (unused, message) -> context.getChildren()
                                    .forEach(child -> child.unsafeUpcast().tell(message)));
                }))
                .expect("actor: 0 children")
                .send("a")
                .expect("child: a")
                .isCollected();
    }
}
