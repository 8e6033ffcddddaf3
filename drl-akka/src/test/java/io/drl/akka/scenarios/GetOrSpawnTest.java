package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.ConfigurationException;
import akka.actor.ActorCell;
import akka.actor.ActorRefWithCell;
import akka.actor.InvalidActorNameException;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.sysmsg.Failed;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A parent that forgets a key and meets it again. */
class GetOrSpawnTest extends Scenario {
    private static final int VISITS = 500;

    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger handled = new AtomicInteger();

    /** Leaves a child named "room" collected, but stuck in its PostStop. */
    private void leaveRoomStopping() {
        inRoot(root -> root.context()
                .spawn(
                        puppet(
                                "old",
                                self -> self.onStop(last -> {
                                    gate.pass();
                                    last.note("old stopped");
                                })),
                        "room"));
        gate.awaitReached();
    }

    private Behavior<Act> newRoom() {
        return puppet("new", self -> self.note("new started"));
    }

    private void assertTheNewOneWaits() {
        // A sibling that is spawned later has had the time to start.
        inRoot(root -> root.spawn("later"));
        assertGo("later");
        assertThat(journal.notes()).isEmpty();
        gate.open();
        awaitNotes("hello");
        assertThat(journal.notes()).containsExactly("old stopped", "new started", "hello");
    }

    @Test
    void takesBackAForgottenChildThatIsStillThere() {
        inRoot(root -> root.context()
                .getOrSpawn("room", puppet("room", Act.NOTHING))
                .tell(self -> {
                    self.keep("guests", 3);
                    gate.pass();
                }));
        gate.awaitReached();
        collectNow();
        inRoot(root -> root.keep("room", root.context().getOrSpawn("room", Behaviors.<Act>stopped())));
        gate.open();
        assertStay("room");
        inRoot(root -> {
            root.get("room").tell(self -> self.note("guests: " + self.get("guests", Integer.class)));
            root.forget("room");
        });
        awaitNotes("guests: 3");
        assertGo("room");
    }

    @Test
    void takesBackAPlainChild() {
        inRoot(root -> root.akka().spawn(puppet("room", Act.NOTHING), "room"));
        inRoot(root ->
                root.context().getOrSpawn("room", Behaviors.<Act>stopped()).tell(self -> self.note("hello")));
        awaitNotes("hello");
    }

    @Test
    void reachesAnUnmanagedChild() {
        inRoot(root -> root.akka()
                .spawn(
                        Behaviors.<String>receiveMessage(text -> {
                            journal.note(text);
                            return Behaviors.same();
                        }),
                        "room"));
        inRoot(root ->
                root.context().getOrSpawn("room", Behaviors.<String>stopped()).tell("hello"));
        awaitNotes("hello");
    }

    @Test
    void aNewChildWaitsForOneThatIsBeingCollected() {
        leaveRoomStopping();
        inRoot(root -> root.context().getOrSpawn("room", newRoom()).tell(self -> self.note("hello")));
        assertTheNewOneWaits();
        assertGo("new");
    }

    @Test
    void aNewChildWaitsForOneThatItsParentHasStopped() {
        inRoot(root -> {
            root.context()
                    .stop(root.context()
                            .spawn(
                                    puppet(
                                            "old",
                                            self -> self.onStop(last -> {
                                                gate.pass();
                                                last.note("old stopped");
                                            })),
                                    "room"));
            root.context().getOrSpawn("room", newRoom()).tell(self -> self.note("hello"));
        });
        gate.awaitReached();
        assertTheNewOneWaits();
    }

    @Test
    void aNameThatGetChildCallsFreeIsFree() {
        leaveRoomStopping();
        inRoot(root -> {
            assertThat(root.akka().getChild("room")).isEmpty();
            assertThat(root.akka().getChildren()).isEmpty();
            root.context().spawn(newRoom(), "room").tell(self -> self.note("hello"));
        });
        assertTheNewOneWaits();
    }

    @Test
    void alsoForThePlainContext() {
        leaveRoomStopping();
        inRoot(root -> root.akka().spawn(newRoom(), "room").tell(self -> self.note("hello")));
        assertTheNewOneWaits();
    }

    @Test
    void aParentThatStopsWaitsForBoth() {
        leaveRoomStopping();
        inRoot(root -> {
            root.context().getOrSpawn("room", newRoom());
            root.onStop(last -> last.note("parent stopped"));
            root.stop();
        });
        gate.open();
        awaitNotes("parent stopped");
        assertThat(journal.notes()).containsExactly("old stopped", "new started", "parent stopped");
    }

    @Test
    void theOldChildsLastFailureIsStillLogged() {
        inRoot(root -> root.keep("room", root.context().spawn(puppet("old", Act.NOTHING), "room"))
                .tell(self -> {
                    gate.pass();
                    throw new Crash();
                }));
        gate.awaitReached();
        inRoot(root -> {
            root.context().stop(root.get("room"));
            root.context().getOrSpawn("room", newRoom()).tell(self -> self.note("hello"));
        });
        gate.open();
        logs.expectError("room failed", "Crash");
        awaitNotes("hello");
    }

    @Test
    void andSoIsOneThatTheParentHadYetToHearOf() {
        inRoot(root -> {
            Refob<Act> old = root.context().spawn(puppet("old", Act.NOTHING), "room");
            old.tell(Act.CRASH);
            Patience.await("the failure")
                    .until(() -> ((ActorCell) ((ActorRefWithCell) Adapter.toClassic(rootRef)).underlying())
                                    .mailbox()
                                    .systemQueueGet()
                            instanceof Failed);
            root.context().stop(old);
            root.context().getOrSpawn("room", newRoom()).tell(self -> self.note("hello"));
        });
        logs.expectError("room failed", "Crash");
        awaitNotes("hello");
    }

    @Test
    void aRefusedSpawnLeavesTheNameAsItWas() {
        leaveRoomStopping();
        inRoot(root -> {
            assertThatThrownBy(() -> root.context()
                            .getOrSpawn(
                                    "room", Behaviors.ignore(), Props.empty().withDispatcherFromConfig("none")))
                    .isInstanceOf(ConfigurationException.class);
            root.context().getOrSpawn("room", newRoom()).tell(self -> self.note("hello"));
        });
        assertTheNewOneWaits();
    }

    @Test
    void aNameMustBeOneThatSpawnWouldTake() {
        inRoot(root -> {
            String generated = root.spawnAndKeep("child").path().name();
            for (String name : List.of(generated, "", "a/b")) {
                assertThatThrownBy(() -> root.context().getOrSpawn(name, Behaviors.ignore()))
                        .isInstanceOf(InvalidActorNameException.class);
            }
        });
    }

    @Test
    void spawningATakenNameSaysWhatToUse() {
        inRoot(root -> {
            root.context().spawn(Behaviors.ignore(), "room");
            assertThatThrownBy(() -> root.context().spawn(Behaviors.ignore(), "room"))
                    .isInstanceOf(InvalidActorNameException.class)
                    .hasMessageContainingAll("is not unique", "getOrSpawn");
        });
    }

    @Test
    void racingTheCollectorLosesNothingAndNeverMakesTwo() {
        visitAgainAndAgain(
                root -> root.context().getOrSpawn("room", countedRoom()).tell("visit"));
    }

    @Test
    void norDoesAkkasOwnIdiom() {
        visitAgainAndAgain(root -> root.akka()
                .getChild("room")
                .ifPresentOrElse(
                        room -> room.<String>unsafeUpcast().tell("visit"),
                        () -> root.context().spawn(countedRoom(), "room").tell("visit")));
    }

    private void visitAgainAndAgain(Act visit) {
        for (int i = 1; i <= VISITS; i++) {
            inRoot(visit);
            // Varies how far the collector has got with the last visit's room.
            for (int spins = 0; spins < i % 50 * 100; spins++) {
                Thread.onSpinWait();
            }
        }
        Patience.await("every visit").untilAsserted(() -> assertThat(handled).hasValue(VISITS));
        Patience.await("the last room's end")
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(() -> {
                    System.gc();
                    collectNow();
                    assertThat(running).hasValue(0);
                });
        assertThat(journal.notes()).isEmpty();
    }

    private Behavior<String> countedRoom() {
        return Behaviors.setup(context -> {
            if (running.incrementAndGet() > 1) {
                journal.note("two rooms");
            }
            return Behaviors.receive(String.class)
                    .onAnyMessage(visit -> {
                        handled.incrementAndGet();
                        return Behaviors.same();
                    })
                    .onSignal(PostStop.class, signal -> {
                        running.decrementAndGet();
                        return Behaviors.same();
                    })
                    .build();
        });
    }
}
