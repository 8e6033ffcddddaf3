package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Watching and stopping other actors. */
class WatchTest extends Scenario {
    private static final int WORKERS = 5;

    private final CompletableFuture<String> work = new CompletableFuture<>();

    @ParameterizedTest(name = "holding them: {0}")
    @ValueSource(booleans = {true, false})
    void aGarbageParentThatWatchesItsChildrenGoesWithNoDeathPact(boolean holding) {
        long collectedBefore = stats().collectedActors();
        inRoot(root -> {
            for (int i = 0; i < 100; i++) {
                root.spawn("parent", parent -> {
                    Refob<Act> single = parent.spawn("child");
                    Refob<Act> inRing = Shapes.ring(parent, "child", 2);
                    parent.context().watch(single);
                    parent.context().watch(inRing);
                    if (holding) {
                        parent.keep("single", single);
                        parent.keep("ring", inRing);
                    }
                });
            }
        });

        assertGo("parent", "child");
        assertThat(stats().collectedActors() - collectedBefore).isEqualTo(400);
    }

    @Test
    void aRootHearsWhenTheGroupThatItWatchesFallsQuiet() {
        inRoot(root -> {
            Refob<Act> first = Shapes.ring(root, "member", 3);
            root.context().watch(first);
            root.onTerminated(self -> self.note("terminated"));
            first.tell(self -> self.get("next").tell(next -> {
                gate.pass();
                next.get("next").tell(last -> last.note("last message"));
            }));
        });
        gate.awaitReached();
        assertSurvive("member");

        gate.open();

        awaitNotes("terminated");
        assertGo("member");
        assertThat(journal.notes()).containsExactly("last message", "terminated");
    }

    enum Ending {
        STOP_BY_THEMSELVES,
        ARE_STOPPED_BY_IT,
        GO_AS_SIMPLE_GARBAGE,
        GO_AS_A_CYCLE
    }

    @ParameterizedTest
    @EnumSource
    void aDroppedCoordinatorAnswersItsClientWhenItsWorkers(Ending ending) {
        inRoot(root -> {
            Refob<Act> client = root.spawn("client");
            root.spawn("coordinator", coordinator -> {
                AtomicInteger running = new AtomicInteger(WORKERS);
                coordinator.onTerminated(self -> {
                    if (running.decrementAndGet() == 0) {
                        client.tell(it -> it.note("all done"));
                    }
                });
                for (int i = 0; i < WORKERS; i++) {
                    startWorker(coordinator, ending);
                }
            });
        });
        assertStay("coordinator", "client");

        work.complete("done");

        assertGo("worker", "coordinator", "client");
        assertThat(journal.notes()).containsExactly("all done");
    }

    private void startWorker(Puppet coordinator, Ending ending) {
        Refob<Act> boss = coordinator.refob();
        Refob<Act> worker =
                ending == Ending.GO_AS_A_CYCLE ? Shapes.ring(coordinator, "worker", 2) : coordinator.spawn("worker");
        coordinator.context().watch(worker);
        Act finish = self -> {
            if (ending == Ending.STOP_BY_THEMSELVES) {
                self.stop();
            } else if (ending == Ending.ARE_STOPPED_BY_IT) {
                boss.tell(it -> it.context().stop(worker));
            }
        };
        worker.tell(self -> self.akka().pipeToSelf(work, (value, failure) -> finish));
    }

    @Test
    void aWatcherStaysUntilItUnwatches() {
        inRoot(root -> {
            Refob<Act> watched = root.spawnAndKeep("watched");
            root.spawn("watcher", self -> self.context().watch(self.keep("watched", watched)));
        });
        assertStay("watcher");

        in("watcher", self -> self.context().unwatch(self.get("watched")));

        assertGo("watcher");
        assertStay("watched");
    }

    @Test
    void aWatcherOfAnUnmanagedActorStaysUntilThatStops() {
        ActorRef<String> unmanaged = spawnTopLevel(Behaviors.receiveMessage(any -> Behaviors.stopped()));
        inRoot(root -> root.spawn("watcher", self -> self.akka().watchWith(unmanaged, it -> it.note("heard"))));
        assertStay("watcher");

        unmanaged.tell("stop");

        assertGo("watcher");
        assertThat(journal.notes()).containsExactly("heard");
    }

    @Test
    void aPlainWatchHoldsTheWatchedActorUntilItEnds() {
        inRoot(root -> root.akka().watch(root.spawn("watched").expose()));
        assertStayThroughJvmGc("watched");

        inRoot(root -> root.akka()
                .unwatch(root.akka().getChild(journal.path("watched").name()).orElseThrow()));

        assertGoAfterJvmGc("watched");
    }

    @Test
    void whatAStoppedChildSendsFromPostStopArrives() {
        inRoot(root -> {
            Refob<Act> friend = root.spawn("friend");
            root.spawn("parent", parent -> {
                Refob<Act> home = parent.refob();
                Refob<Act> child = parent.spawn(
                        "child",
                        self -> self.onStop(it -> {
                            gate.pass();
                            home.tell(last -> friend.tell(end -> end.note("last words")));
                        }));
                parent.context().stop(child);
            });
        });
        gate.awaitReached();
        assertStay("parent", "friend");

        gate.open();

        assertGo("child", "parent", "friend");
        assertThat(journal.notes()).containsExactly("last words");
    }
}
