package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.TimerScheduler;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.ManualTimeScenario;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Timers, futures and the like hold a dropped actor, and its friend, exactly as long as they last. */
class WakeupTest extends ManualTimeScenario {
    private static final String WOKEN = "the friend was told";
    private static final Act WAKE = self -> self.get("friend").tell(friend -> friend.note(WOKEN));

    private final CompletableFuture<String> future = new CompletableFuture<>();
    private KeepAlive handle;
    private Cancellable scheduled;

    private void dropSleeper(Act cause) {
        inRoot(root -> {
            Refob<Act> friend = root.spawn("friend");
            root.spawn("sleeper", self -> self.keep("friend", friend)).tell(cause);
        });
        assertStay("sleeper", "friend");
    }

    private void assertBothGoAfter(String... notes) {
        assertGo("sleeper", "friend");
        assertThat(journal.notes()).containsExactly(notes);
    }

    @Test
    void aSingleTimerHoldsUntilItFires() {
        dropSleeper(self -> self.withTimers(timers -> timers.startSingleTimer("key", WAKE, DELAY)));

        passTimeUntil(WOKEN);

        assertBothGoAfter(WOKEN);
    }

    @Test
    void aPeriodicTimerHoldsUntilItIsCancelled() {
        dropSleeper(self -> self.withTimers(timers -> timers.startTimerWithFixedDelay("key", WAKE, DELAY)));
        passTimeUntil(WOKEN);
        assertStay("sleeper", "friend");

        in("sleeper", self -> self.withTimers(timers -> timers.cancel("key")));

        assertGo("sleeper", "friend");
    }

    @Test
    void cancelledTimersLetGo() {
        dropSleeper(self -> self.withTimers(timers -> {
            timers.startSingleTimer("one", WAKE, DELAY);
            timers.startTimerAtFixedRate("other", WAKE, DELAY);
        }));
        in("sleeper", self -> self.withTimers(timers -> timers.cancel("other")));
        assertStay("sleeper", "friend");

        in("sleeper", self -> self.withTimers(TimerScheduler::cancelAll));

        assertBothGoAfter();
    }

    @Test
    void aTimerCancelledWithItsMessageInTheMailboxLetsGo() {
        dropSleeper(self -> self.withTimers(timers -> timers.startSingleTimer("key", WAKE, DELAY)));

        in("sleeper", self -> {
            passTime();
            self.withTimers(timers -> timers.cancel("key"));
        });

        assertBothGoAfter();
    }

    @Test
    void ofAReplacedTimerOnlyTheNewOneHolds() {
        dropSleeper(self -> {
            Refob<Act> stale = self.spawn("stale");
            self.withTimers(timers -> timers.startSingleTimer("key", it -> stale.tell(WAKE), DELAY.multipliedBy(999)));
        });
        assertStay("stale");

        in("sleeper", self -> self.withTimers(timers -> timers.startSingleTimer("key", WAKE, DELAY)));
        assertGo("stale");
        assertStay("sleeper", "friend");
        passTimeUntil(WOKEN);

        assertBothGoAfter(WOKEN);
    }

    @Test
    void aReceiveTimeoutHoldsUntilItIsDisabled() {
        dropSleeper(self -> self.akka().setReceiveTimeout(DELAY, WAKE));
        passTimeUntil(WOKEN);
        assertStay("sleeper", "friend");

        in("sleeper", self -> self.akka().cancelReceiveTimeout());

        assertGo("sleeper", "friend");
    }

    @Test
    void scheduleOnceHoldsUntilItsMessageIsHandled() {
        dropSleeper(self -> self.akka().scheduleOnce(DELAY, self.akka().getSelf(), WAKE));
        assertStayThroughJvmGc("sleeper", "friend");

        passTimeUntil(WOKEN);

        assertBothGoAfter(WOKEN);
    }

    @Test
    void aCancelledScheduleOnceLetsGo() {
        dropSleeper(
                self -> scheduled = self.akka().scheduleOnce(DELAY, self.akka().getSelf(), WAKE));
        assertStayThroughJvmGc("sleeper", "friend");

        assertThat(scheduled.cancel()).isTrue();

        assertBothGoAfter();
    }

    @Test
    void scheduleOnceForAnotherActorHoldsThatActor() {
        inRoot(root -> {
            ActorRef<Act> other = root.spawn("other").expose();
            root.akka().scheduleOnce(DELAY, other, self -> self.note(WOKEN));
        });
        assertStayThroughJvmGc("other");

        passTimeUntil(WOKEN);

        assertGoAfterJvmGc("other");
    }

    @Test
    void aPipedFutureHoldsUntilItsResultIsHandled() {
        dropSleeper(self -> self.akka().pipeToSelf(future, (value, failure) -> "ok".equals(value) ? WAKE : Act.CRASH));

        future.complete("ok");

        assertBothGoAfter(WOKEN);
    }

    @Test
    void aFailedFutureLetsGo() {
        dropSleeper(self -> self.akka().pipeToSelf(future, (value, failure) -> failure != null ? WAKE : Act.CRASH));

        future.completeExceptionally(new Crash());

        assertBothGoAfter(WOKEN);
    }

    @Test
    void aFutureWhoseFunctionReturnsNullLetsGo() {
        dropSleeper(self -> self.akka().pipeToSelf(future, (value, failure) -> null));

        future.complete("ok");

        assertBothGoAfter();
        logs.expectWarning("Adapter function returned null");
    }

    @Test
    void aFutureWhoseFunctionThrowsLetsGo() {
        inRoot(root -> root.context()
                .spawnAnonymous(Supervision.INSIDE.around(puppet("sleeper", Act.NOTHING), Supervision.restart()))
                .tell(self -> self.akka().pipeToSelf(future, (value, failure) -> {
                    throw new Crash();
                })));
        assertStay("sleeper");
        long collectedBefore = stats().collectedActors();

        future.complete("ok");

        assertGo("sleeper");
        assertThat(stats().collectedActors()).isEqualTo(collectedBefore + 1);
    }

    @Test
    void keepAliveHoldsUntilAnotherThreadClosesIt() {
        dropSleeper(self -> handle = self.context().keepAlive("a test"));

        handle.close();

        assertBothGoAfter();
    }

    @Test
    void closingOneKeepAliveTwiceDoesNotEndAnother() {
        dropSleeper(self -> {
            handle = self.context().keepAlive("first");
            self.keep("second", self.context().keepAlive("second"));
        });

        handle.close();
        handle.close();
        assertStay("sleeper", "friend");

        in("sleeper", self -> self.get("second", KeepAlive.class).close());
        assertBothGoAfter();
    }

    @ParameterizedTest
    @EnumSource
    void aRestartBackOffHoldsUntilTheRestart(Supervision supervision) {
        inRoot(root -> {
            Refob<Act> friend = root.spawn("friend");
            AtomicInteger starts = new AtomicInteger();
            Act start = self -> {
                self.keep("friend", friend);
                self.refob().tell(starts.incrementAndGet() == 1 ? Act.CRASH : WAKE);
            };
            root.context().spawnAnonymous(supervision.around(puppet("sleeper", start), Supervision.backoff(DELAY, 10)));
        });
        assertSurvive("sleeper");
        assertStay("friend");

        passTimeUntil(WOKEN);

        assertBothGoAfter(WOKEN);
    }
}
