package io.drl.akka.differential;

import static akka.actor.typed.javadsl.Behaviors.same;
import static akka.actor.typed.javadsl.Behaviors.stopped;
import static akka.actor.typed.javadsl.Behaviors.unhandled;

import akka.actor.NotInfluenceReceiveTimeout;
import akka.actor.typed.ActorTags;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.MDC;

/** The ways of writing and decorating a behavior. */
class BehaviorsTest {
    @RegisterExtension
    static final Stage STAGE = new Stage("""
            own-thread {
              type = PinnedDispatcher
              executor = thread-pool-executor
              thread-pool-executor.allow-core-timeout = off
            }
            """);

    private static final Duration SECOND = Duration.ofSeconds(1);

    private static final String NULL_WARNING = "log /$a: WARN akka.actor.ActorCell Adapter function returned null"
            + " which is not valid as an actor message, ignoring. This can happen for example when using pipeToSelf"
            + " and returning null from the adapt function. Null value is ignored and not passed on to actor.";

    private enum Quiet implements NotInfluenceReceiveTimeout {
        QUIET
    }

    private enum OwnSignal implements Signal {
        OWN_SIGNAL
    }

    @Test
    void functionalStyleWithNestedSetups() {
        STAGE.start(run -> counting(run, 0))
                .send("a", "b", OwnSignal.OWN_SIGNAL)
                .expect("setup: 0", "setup: 1", "setup: 2", "count0: a", "count1: b", "count2: OWN_SIGNAL")
                .isCollected();
    }

    private static Behavior<Object> counting(Run run, int count) {
        return Behaviors.setup(outer -> Behaviors.setup(inner -> {
            run.note("setup", count);
            return run.actor("count" + count, (context, message) -> {
                run.note("one context", outer == inner && inner == context);
                return counting(run, count + 1);
            });
        }));
    }

    private static final class Greeter extends AbstractBehavior<Object> {
        private final Run run;

        Greeter(ActorContext<Object> context, Run run) {
            super(context);
            this.run = run;
        }

        @Override
        public Receive<Object> createReceive() {
            return newReceiveBuilder()
                    .onMessageEquals("renew", () -> Behaviors.setup(context -> new Greeter(context, run)))
                    .onMessage(String.class, name -> {
                        getContext().getLog().info("hello {}", name);
                        return this;
                    })
                    .onSignal(PostStop.class, signal -> {
                        run.note("greeter", signal);
                        return this;
                    })
                    .build();
        }
    }

    @Test
    void abstractBehaviorLogsUnderItsOwnClass() {
        STAGE.start(run -> Behaviors.setup(context -> new Greeter(context, run)))
                .send("a", "renew", "b", 7)
                .expect(
                        "log /$a: INFO BehaviorsTest$Greeter hello a",
                        "log /$a: INFO BehaviorsTest$Greeter hello b",
                        "UnhandledMessage /$a: 7 from deadLetters")
                .isCollected();
    }

    @Test
    void loggerNameAndTags() {
        STAGE.start(
                        ActorTags.create("blue"),
                        run -> run.reacting("actor", (context, message) -> {
                            if (message.equals("rename")) {
                                context.setLoggerName("custom");
                            }
                            context.getLog().warn("got {}", message);
                        }))
                .send("a", "rename")
                .expect(
                        "log /$a: WARN BehaviorsTest got a {akkaTags=blue}",
                        "log /$a: WARN custom got rename {akkaTags=blue}")
                .isCollected();
    }

    @Test
    void theMdcIsClearedAfterEachMessage() {
        // On a shared dispatcher the next message could find another thread's MDC.
        STAGE.start(
                        DispatcherSelector.fromConfig("own-thread"),
                        run -> run.reacting("actor", (context, message) -> {
                            run.note("left over", MDC.get("akkaSource") + " " + MDC.get("own"));
                            context.getLog().info("got {}", message);
                            MDC.put("own", "value");
                        }))
                .send("a", "b")
                .expect("left over: null null", "left over: null null", "log /$a: INFO BehaviorsTest got b")
                .isCollected();
    }

    @Test
    void unhandledEmptyAndIgnore() {
        STAGE.start(run -> run.actor("actor", (context, message) -> {
                    run.spawn(context, Behaviors.empty()).tell("to empty");
                    run.spawn(context, Behaviors.ignore()).tell("to ignore");
                    return unhandled();
                }))
                .send("a")
                .expect(
                        "UnhandledMessage /$a: a from deadLetters",
                        "UnhandledMessage /$a/$a: to empty from deadLetters")
                .isCollected();
    }

    @Test
    void stoppingWithACallbackAndThenDeadLetters() {
        STAGE.start(run -> run.actor("actor", (context, message) -> stopped(() -> run.note("actor", "callback"))))
                .send("a")
                .expect("actor: a", "actor: PostStop", "actor: callback", "parent: Terminated(/$a)")
                .send("late")
                .expect("DeadLetter /$a: late from deadLetters")
                .hasStopped();
    }

    @Test
    void stoppingInSetup() {
        STAGE.start(run -> Behaviors.setup(context -> stopped(() -> run.note("actor", "callback"))))
                .expect("actor: callback", "parent: Terminated(/$a)")
                .hasStopped();
    }

    @Test
    void wrappingTwiceAndAgainOnEveryMessage() {
        STAGE.start(BehaviorsTest::rewrapping)
                .send("a", "b")
                .expect("actor: a", "actor: b")
                .isCollected();
    }

    private static Behavior<Object> rewrapping(Run run) {
        return run.wrap(run.wrap(run.actor("actor", (context, message) -> rewrapping(run))));
    }

    @Test
    void timersFireReplaceAndCancel() {
        STAGE.start(run -> Behaviors.withTimers(timers -> run.reacting("actor", (context, message) -> {
                    if (message.equals("go")) {
                        timers.startSingleTimer("key", "replaced", SECOND);
                        timers.startSingleTimer("key", "single", SECOND);
                        timers.startSingleTimer("cancelled", SECOND);
                        timers.cancel("cancelled");
                    } else if (message.equals("single")) {
                        timers.startTimerWithFixedDelay("tick", SECOND);
                        timers.startSingleTimer("enough", Duration.ofMillis(2500));
                    } else if (message.equals("enough")) {
                        timers.cancelAll();
                    }
                })))
                .send("go")
                .expect("actor: go")
                .letGo()
                .secondsPass(1)
                .expect("actor: single")
                .secondsPass(1)
                .expect("actor: tick")
                .secondsPass(1)
                .expect("actor: tick")
                .millisPass(500)
                .expect("actor: enough")
                .isCollected();
    }

    @Test
    void receiveTimeoutIsResetByMessagesAndNotByTheCollector() {
        STAGE.start(run -> run.reacting("actor", (context, message) -> {
                    if (message.equals("go")) {
                        context.setReceiveTimeout(Duration.ofSeconds(3), "idle");
                    } else if (message.equals("idle")) {
                        context.cancelReceiveTimeout();
                    }
                }))
                .send("go")
                .expect("actor: go")
                .secondsPass(2)
                .send("reset")
                .expect("actor: reset")
                .secondsPass(2)
                .send(Quiet.QUIET)
                .expect("actor: QUIET")
                .letGo()
                .secondsPass(1)
                .expect("actor: idle")
                .isCollected();
    }

    @Test
    void stashOverflowsAndUnstashes() {
        STAGE.start(run -> Behaviors.withStash(
                        2,
                        stash -> run.actor("closed", (context, message) -> {
                            if (message.equals("open")) {
                                return stash.unstashAll(Behaviors.setup(inner -> new Greeter(inner, run)));
                            } else if (stash.isFull()) {
                                return unhandled();
                            }
                            stash.stash(message);
                            return same();
                        })))
                .send("a", 7, "c")
                .expect("UnhandledMessage /$a: c from deadLetters")
                .send("open")
                .expect("log /$a: INFO BehaviorsTest$Greeter hello a", "UnhandledMessage /$a: 7 from deadLetters")
                .isCollected();
    }

    @Test
    void stoppingDuringUnstashMakesDeadLettersOfTheRest() {
        STAGE.start(run -> stashing(run, () -> run.actor("open")))
                .send("a", new Later("stop"), "b", "open")
                .expect("open: a", "open: stop", "DeadLetter /$a: b from deadLetters", "parent: Terminated(/$a)")
                .hasStopped();
    }

    /** Stashes all until "open", and then unstashes to the other behavior. */
    static Behavior<Object> stashing(Run run, Supplier<Behavior<Object>> open) {
        return Behaviors.withStash(
                10,
                stash -> run.actor("closed", (context, message) -> {
                    if (message.equals("open")) {
                        return stash.unstashAll(open.get());
                    }
                    stash.stash(message instanceof Later later ? later.message() : message);
                    return same();
                }));
    }

    /** Gets a message into the stash that would otherwise be obeyed at once. */
    record Later(Object message) {}

    @Test
    void anAdapterThatReturnsNullOrThrows() {
        STAGE.start(run -> run.reacting(
                        "actor",
                        (context, message) -> context.messageAdapter(Integer.class, number -> {
                                    if (number == 0) {
                                        return null;
                                    }
                                    throw new ArithmeticException("bad");
                                })
                                .tell(message.equals("null") ? 0 : 1)))
                .send("null")
                .expect("actor: null", NULL_WARNING)
                .send("throw")
                .expect("actor: MessageAdaptionFailure(java.lang.ArithmeticException: bad)")
                .isCollected();
    }

    @Test
    void aFutureThatIsMappedToNull() {
        STAGE.start(run -> run.reacting(
                        "actor", (context, message) -> context.pipeToSelf(run.future, (value, failure) -> null)))
                .send("go")
                .expect("actor: go")
                .letGo()
                .outside(run -> run.future.complete("result"))
                .expect(NULL_WARNING)
                .isCollected();
    }
}
