package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.ManualTimeScenario;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Knowledge outlives a restart, wherever the supervisor stands. */
class RestartTest extends ManualTimeScenario {
    private static final String RESTARTED = "start 2";

    private final AtomicInteger starts = new AtomicInteger();
    private final CompletableFuture<String> future = new CompletableFuture<>();

    enum Place {
        ROOT,
        CHILD
    }

    @ParameterizedTest(name = "{0} the wrapper of a {1}")
    @CsvSource({"INSIDE, ROOT", "OUTSIDE, ROOT", "INSIDE, CHILD", "OUTSIDE, CHILD"})
    @Retention(RetentionPolicy.RUNTIME)
    @interface Everywhere {}

    /** Starts an actor that the root keeps under "phoenix". */
    private void startPhoenix(Supervision supervision, Place place, SupervisorStrategy strategy) {
        Behavior<Act> behavior =
                supervision.around(puppet("phoenix", self -> self.note("start " + starts.incrementAndGet())), strategy);
        Refob<Act> asRoot = place == Place.ROOT ? Refob.root(spawnTopLevel(behavior)) : null;
        inRoot(root ->
                root.keep("phoenix", asRoot != null ? asRoot : root.context().spawnAnonymous(behavior)));
    }

    private void assertGoesUnlessRoot(Place place) {
        assertStay("phoenix");
        inRoot(root -> root.forget("phoenix"));
        if (place == Place.CHILD) {
            assertGo("phoenix");
        } else {
            assertStay("phoenix");
        }
    }

    @Everywhere
    void whatTheOldStateHeldIsReleasedAndWhatWasInTheMailboxIsHeld(Supervision supervision, Place place) {
        startPhoenix(supervision, place, Supervision.restart());
        inRoot(root -> {
            Refob<Act> before = Shapes.ring(root, "before", 2);
            Refob<Act> after = Shapes.ring(root, "after", 2);
            root.get("phoenix").tell(self -> self.keep("before", before).tell(Act.NOTHING));
            root.get("phoenix").tell(Act.CRASH);
            root.get("phoenix").tell(self -> self.keep("after", after).tell(it -> it.note("used")));
        });

        assertGo("before");
        awaitNotes(RESTARTED, "used");
        assertStay("after");

        in("phoenix", self -> self.forget("after"));
        assertGo("after");
        assertGoesUnlessRoot(place);
    }

    @Everywhere
    void aRestartThatStopsTheChildrenLeavesNothingHeld(Supervision supervision, Place place) {
        startPhoenix(supervision, place, SupervisorStrategy.restart().withLoggingEnabled(false));
        inRoot(root -> {
            Refob<Act> friend = root.spawn("child's friend");
            root.get("phoenix").tell(self -> {
                self.spawnAndKeep("child").tell(child -> child.keep("friend", friend));
                self.withTimers(timers -> timers.startSingleTimer(Act.CRASH, DELAY));
            });
        });
        assertStay("child", "child's friend");

        send("phoenix", Act.CRASH);

        assertGo("child", "child's friend");
        awaitNotes(RESTARTED);
        assertGoesUnlessRoot(place);
    }

    @Everywhere
    void aFuturePipedBeforeARestartStillHolds(Supervision supervision, Place place) {
        startPhoenix(supervision, place, Supervision.restart());
        in("phoenix", self -> {
            Refob<Act> client = self.spawn("client");
            self.akka().pipeToSelf(future, (value, failure) -> it -> client.tell(last -> last.note(value)));
        });
        send("phoenix", Act.CRASH);
        awaitNotes(RESTARTED);
        assertStay("client");

        future.complete("served");

        assertGo("client");
        awaitNotes("served");
        assertGoesUnlessRoot(place);
    }

    @Everywhere
    void aBackOffHoldsWhatItStashesAndReleasesWhatItDrops(Supervision supervision, Place place) {
        startPhoenix(supervision, place, Supervision.backoff(DELAY, 1));
        inRoot(root -> {
            Refob<Act> stashed = root.spawn("stashed");
            Refob<Act> dropped = root.spawn("dropped");
            root.get("phoenix").tell(Act.CRASH);
            root.get("phoenix").tell(self -> stashed.tell(it -> it.note("used")));
            root.get("phoenix").tell(self -> dropped.tell(Act.CRASH));
        });
        assertGo("dropped");
        assertStay("stashed");

        passTimeUntil("used");

        assertGo("stashed");
        assertGoesUnlessRoot(place);
    }

    @Everywhere
    void aCollectionIsNoDeathPactUnderASupervisor(Supervision supervision, Place place) {
        startPhoenix(supervision, place, Supervision.restart());
        in("phoenix", self -> {
            self.context().watch(self.spawn("watched"));
            self.context().watch(Shapes.ring(self, "watched", 2));
        });

        assertGo("watched");
        assertGoesUnlessRoot(place);
        assertThat(starts).hasValue(1);
    }

    @Everywhere
    void aCollectionDuringABackOffIsNoDeathPact(Supervision supervision, Place place) {
        startPhoenix(supervision, place, Supervision.backoff(DELAY, 10));
        inRoot(root -> {
            Refob<Act> watched = root.spawnAndKeep("watched");
            root.get("phoenix").tell(self -> self.context().watch(watched));
            root.get("phoenix").tell(Act.CRASH);
        });
        assertSurvive("phoenix", "watched");
        inRoot(root -> root.forget("watched"));
        assertGo("watched");
        assertSurvive("phoenix");

        passTimeUntil(RESTARTED);
        collectNow();
        passTime();

        assertGoesUnlessRoot(place);
        assertThat(starts).hasValue(2);
    }

    @ParameterizedTest
    @EnumSource
    void aWatchedActorThatStopsItselfIsStillADeathPact(Supervision supervision) {
        startPhoenix(supervision, Place.CHILD, Supervision.restart());

        in("phoenix", self -> {
            Refob<Act> watched = self.spawn("watched");
            self.context().watch(watched);
            watched.tell(it -> it.stop());
        });

        awaitNotes(RESTARTED);
        assertGoesUnlessRoot(Place.CHILD);
    }
}
