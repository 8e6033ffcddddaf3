package io.drl.akka.differential;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every strategy, on either side of the wrapper. */
class SupervisionTest {
    @RegisterExtension
    static final Stage STAGE = new Stage();

    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final String FAILED = "parent: ChildFailed(/$a, IllegalStateException)";

    private static Script supervised(Side side, SupervisorStrategy strategy, Function<Run, Behavior<Object>> program) {
        return STAGE.startAsWritten(run -> side.put(run, inner -> supervise(inner, strategy), program.apply(run)));
    }

    private static Behavior<Object> supervise(Behavior<Object> behavior, SupervisorStrategy strategy) {
        return Behaviors.supervise(behavior).onFailure(strategy);
    }

    /** Numbers its messages, and spawns a child with a timer when told to. */
    private static Behavior<Object> worker(Run run) {
        return Behaviors.setup(context -> {
            run.note("actor", "setup");
            AtomicInteger count = new AtomicInteger();
            return run.reacting("actor", (unused, message) -> {
                run.note("count", count.incrementAndGet());
                if (message.equals("spawn")) {
                    run.spawn(context, Behaviors.withTimers(timers -> {
                        timers.startSingleTimer("done", SECOND);
                        run.note("child", "setup");
                        return run.actor("child");
                    }));
                }
            });
        });
    }

    @Test
    void none() {
        STAGE.start(SupervisionTest::worker)
                .send("fail")
                .expect("actor: PostStop", FAILED)
                .hasStopped();
    }

    @Test
    void aCheckedExceptionReachesTheParentAsItIs() {
        STAGE.start(run -> run.actor("actor", (context, message) -> {
                    throw new IOException("no disk");
                }))
                .send("a")
                .expect("actor: PostStop", "parent: ChildFailed(/$a, IOException)")
                .hasStopped();
    }

    @Test
    void failureInSetup() {
        STAGE.start(run -> Behaviors.setup(context -> {
                    throw new IOException("no disk");
                }))
                .expect("parent: ChildFailed(/$a, ActorInitializationException)")
                .hasStopped();
    }

    @ParameterizedTest
    @EnumSource
    void stop(Side side) {
        supervised(side, SupervisorStrategy.stop(), SupervisionTest::worker)
                .send("fail")
                .expect("actor: PostStop", FAILED)
                .hasStopped();
    }

    @ParameterizedTest
    @EnumSource
    void resume(Side side) {
        supervised(side, SupervisorStrategy.resume(), SupervisionTest::worker)
                .send("a", "fail", "b")
                .expect("count: 1", "count: 2")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void restartStopsChildren(Side side) {
        supervised(side, SupervisorStrategy.restart(), SupervisionTest::worker)
                .send("spawn")
                .expect("count: 1", "child: setup")
                .send("fail", "b")
                .expect("actor: PreRestart", "actor: setup", "actor: b", "count: 1", "child: PostStop")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void restartKeepingChildren(Side side) {
        supervised(side, SupervisorStrategy.restart().withStopChildren(false), SupervisionTest::worker)
                .send("spawn", "fail")
                .expect("actor: PreRestart", "actor: setup", "child: setup")
                .letGo()
                .secondsPass(1)
                .expect("child: done")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void restartUpToALimit(Side side) {
        supervised(side, SupervisorStrategy.restart().withLimit(1, Duration.ofHours(1)), SupervisionTest::worker)
                .send("fail")
                .expect("actor: PreRestart", "actor: setup")
                .send("fail")
                .expect("actor: PostStop", FAILED)
                .hasStopped();
    }

    @ParameterizedTest
    @EnumSource
    void restartCancelsTimers(Side side) {
        supervised(
                        side,
                        SupervisorStrategy.restart(),
                        run -> Behaviors.withTimers(timers -> run.reacting(
                                "actor", (context, message) -> timers.startTimerAtFixedRate("tick", SECOND))))
                .send("go", "fail")
                .expect("actor: go", "actor: PreRestart")
                .secondsPass(1)
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void backoffStashesAndDrops(Side side) {
        supervised(
                        side,
                        SupervisorStrategy.restartWithBackoff(SECOND, SECOND, 0).withStashCapacity(1),
                        SupervisionTest::worker)
                .send("fail", "stashed", "dropped")
                .expect("actor: setup", "actor: PreRestart", "Dropped /$a: dropped from nobody")
                .letGo()
                .secondsPass(1)
                .expect("actor: setup", "actor: stashed")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void backoffAfterAFailedSetup(Side side) {
        supervised(
                        side,
                        SupervisorStrategy.restartWithBackoff(SECOND, SECOND, 0),
                        run -> Behaviors.setup(context -> {
                            if (run.future.complete("tried")) {
                                run.note("actor", "first try");
                                throw new IllegalStateException("not yet");
                            }
                            return worker(run);
                        }))
                .send("a")
                .expect("actor: first try")
                .letGo()
                .secondsPass(1)
                .expect("actor: setup", "actor: a")
                .isCollected();
    }

    @Test
    void oneStrategyForEachExceptionOnEachSide() {
        STAGE.startAsWritten(run -> supervise(
                        run.wrap(Behaviors.supervise(run.reacting("actor", (context, message) -> {
                                    throw new ArithmeticException("minor");
                                }))
                                .onFailure(ArithmeticException.class, SupervisorStrategy.resume())),
                        SupervisorStrategy.restart()))
                .send("minor", "fail")
                .expect("actor: minor", "actor: fail", "actor: PreRestart")
                .isCollected();
    }

    @Test
    void theInnerOfTwoSupervisorsForOneExceptionReplacesTheOuter() {
        STAGE.startAsWritten(run -> supervise(
                        run.wrap(supervise(
                                worker(run), SupervisorStrategy.restart().withLimit(0, Duration.ofHours(1)))),
                        SupervisorStrategy.restart()))
                .send("fail")
                .expect(FAILED)
                .hasStopped();
    }

    private static Behavior<Object> failingInUnstash(Run run) {
        return BehaviorsTest.stashing(
                run,
                () -> run.actor(
                        "first",
                        (context, message) -> Behaviors.setup(inner -> {
                            return run.reacting(
                                    "second",
                                    (given, any) -> run.note("one context", given == inner && given == context));
                        })));
    }

    @Test
    void failureDuringUnstashStopsTheBehaviorThatFailed() {
        STAGE.start(SupervisionTest::failingInUnstash)
                .send("a", new BehaviorsTest.Later("fail"), "open")
                .expect("second: fail", "second: PostStop", FAILED)
                .hasStopped();
    }

    @ParameterizedTest
    @EnumSource
    void failureDuringUnstashResumesTheBehaviorThatFailed(Side side) {
        supervised(side, SupervisorStrategy.resume(), SupervisionTest::failingInUnstash)
                .send("a", new BehaviorsTest.Later("fail"), "open", "b")
                .expect("second: fail", "second: b", "one context: true")
                .isCollected();
    }

    @ParameterizedTest
    @EnumSource
    void failureDuringUnstashRestartsTheBehaviorThatFailed(Side side) {
        supervised(side, SupervisorStrategy.restart(), SupervisionTest::failingInUnstash)
                .send("a", new BehaviorsTest.Later("fail"), "open", "b")
                .expect("second: fail", "second: PreRestart", "closed: b")
                .isCollected();
    }
}
