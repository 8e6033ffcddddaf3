package io.drl.akka.differential;

import static akka.actor.typed.javadsl.Behaviors.same;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.LogOptions;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Interceptors on either side of the wrapper. Akka merges those of a kind, and must do so across it. */
class InterceptorsTest {
    @RegisterExtension
    static final Stage STAGE = new Stage();

    /** Notes all that passes. Two in one stack count as the same. */
    private static final class Spy extends BehaviorInterceptor<Object, Object> {
        private final Run run;

        Spy(Run run) {
            super(Object.class);
            this.run = run;
        }

        static Behavior<Object> around(Run run, Behavior<Object> behavior) {
            return Behaviors.intercept(() -> new Spy(run), behavior);
        }

        @Override
        public Behavior<Object> aroundStart(TypedActorContext<Object> context, PreStartTarget<Object> target) {
            run.note("spy", "start");
            return target.start(context);
        }

        @Override
        public Behavior<Object> aroundReceive(
                TypedActorContext<Object> context, Object message, ReceiveTarget<Object> target) {
            run.note("spy", message);
            return message.equals("swallowed") ? same() : target.apply(context, message);
        }

        @Override
        public Behavior<Object> aroundSignal(
                TypedActorContext<Object> context, Signal signal, SignalTarget<Object> target) {
            run.note("spy", signal);
            return target.apply(context, signal);
        }

        @Override
        public boolean isSame(BehaviorInterceptor<Object, Object> other) {
            return other instanceof Spy;
        }
    }

    @ParameterizedTest
    @EnumSource
    void ownInterceptor(Side side) {
        STAGE.startAsWritten(run -> side.put(run, inner -> Spy.around(run, inner), run.actor("actor")))
                .send("a", "swallowed", "b")
                .expect("spy: start", "spy: a", "spy: swallowed", "spy: b", "actor: a", "actor: b")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void withMdc(Side side) {
        STAGE.startAsWritten(run -> side.put(
                        run,
                        inner -> Behaviors.withMdc(
                                Object.class, Map.of("fixed", "1"), message -> Map.of("each", "" + message), inner),
                        logging(run)))
                .send("a")
                .expect("log /$a: INFO InterceptorsTest got a {each=a, fixed=1}")
                .isCollected();
    }

    @Test
    void mdcOnBothSidesIsMerged() {
        STAGE.startAsWritten(run -> Behaviors.withMdc(
                        Object.class,
                        Map.of("outer", "1"),
                        run.wrap(Behaviors.withMdc(Object.class, Map.of("inner", "2"), logging(run)))))
                .send("a")
                .expect("actor: a")
                .isCollected();
    }

    private static Behavior<Object> logging(Run run) {
        return run.reacting("actor", (context, message) -> context.getLog().info("got {}", message));
    }

    @ParameterizedTest
    @EnumSource
    void transformMessages(Side side) {
        STAGE.startAsWritten(run -> side.put(
                        run,
                        inner -> Behaviors.transformMessages(
                                Object.class, inner, cases -> cases.match(Integer.class, number -> "number " + number)),
                        run.actor("actor")))
                .send(1, "text")
                .expect("actor: number 1", "UnhandledMessage /$a: text from deadLetters")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void monitorAndLogMessages(Side side) {
        LogOptions options = LogOptions.create().withLevel(org.slf4j.event.Level.INFO);
        STAGE.startAsWritten(run -> {
                    ActorRef<Object> monitor = STAGE.kit().spawn(run.actor("monitor"));
                    return side.put(
                            run,
                            inner -> Behaviors.logMessages(options, Behaviors.monitor(Object.class, monitor, inner)),
                            run.actor("actor"));
                })
                .send("a")
                .expect(
                        "monitor: a",
                        "actor: a",
                        "log: INFO akka.actor.typed.internal.LogMessagesInterceptor actor [/$a] received message: a")
                .isCollected();
    }

    @Test
    void theSameInterceptorOnBothSidesRunsOnce() {
        STAGE.startAsWritten(run -> Spy.around(run, run.wrap(Spy.around(run, run.actor("actor")))))
                .send("a")
                .expect("spy: a", "actor: a")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void aBehaviorThatReturnsItsOwnFactoryDoesNotPileUpInterceptors(Side side) {
        STAGE.startAsWritten(run -> recursive(run, side))
                .send("a", "b", "c")
                .expect("spy: a", "spy: b", "spy: c", "actor: c")
                .isCollected();
    }

    private static Behavior<Object> recursive(Run run, Side side) {
        return side.put(
                run, inner -> Spy.around(run, inner), run.actor("actor", (context, message) -> recursive(run, side)));
    }

    @ParameterizedTest
    @EnumSource
    void unstashingToSameGoesThroughTheInterceptorAgain(Side side) {
        STAGE.startAsWritten(run -> side.put(run, inner -> Spy.around(run, inner), Behaviors.withStash(10, stash -> {
                    AtomicInteger opened = new AtomicInteger();
                    return run.actor("actor", (context, message) -> {
                        if (message.equals("open")) {
                            opened.incrementAndGet();
                            return stash.unstashAll(same());
                        } else if (opened.get() == 0) {
                            stash.stash(message);
                            return same();
                        }
                        return run.actor("next");
                    });
                })))
                .send("a", "b", "open", "c")
                .expect("spy: a", "spy: b", "spy: open", "spy: a", "spy: b", "spy: c", "next: b", "next: c")
                .isCollected();
    }
}
