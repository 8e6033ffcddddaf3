package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorCell;
import akka.actor.ActorRefWithCell;
import akka.actor.typed.ActorRef;
import akka.actor.typed.DispatcherSelector;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.support.Act;
import io.drl.akka.support.ManualTimeScenario;
import io.drl.akka.support.RejectingPool;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A young cycle goes on the spot, unless something can wake a member. The aggregator waits an hour here. */
class InlineDetectorTest extends ManualTimeScenario {
    private static final String WOKEN = "woken";
    private static final Act WAKE = self -> self.note(WOKEN);

    private final CompletableFuture<String> future = new CompletableFuture<>();
    private CollectorStats before;
    private KeepAlive handle;
    private ActorRef<Act> exposed;

    @Override
    protected String settings() {
        return super.settings() + "drl.aggregator { min-delay = 1 h, max-delay = 1 h }\n" + RejectingPool.SETTINGS;
    }

    @BeforeEach
    void spawnCycle() {
        // The last test's snapshots must not count as this one's.
        collectNow();
        before = stats();
        inRoot(root -> root.keep("parent", root.spawn("parent", parent -> {
            Refob<Act> back = parent.refob();
            parent.keep("child", parent.spawn("child", child -> child.keep("parent", back)));
        })));
    }

    /** The inline detector gives up at a member that is still ending its turn, and leaves the cycle to the aggregator. */
    private void awaitIdle(String... roles) {
        for (String role : roles) {
            await("the end of a turn of " + role)
                    .until(() -> !(Refs.running(kit.system(), journal.path(role)) instanceof ActorRefWithCell ref)
                            || (ref.underlying() instanceof ActorCell cell
                                    && !cell.mailbox().hasMessages()
                                    && !cell.mailbox().hasSystemMessages()
                                    && !cell.mailbox().isScheduled()));
        }
    }

    private void dropCycle() {
        inRoot(root -> root.context().release(root.get("parent")));
    }

    private void assertGoWithoutTheAggregator(String... roles) {
        assertGo(roles);
        assertThat(stats().minus(before).collectedInCycles()).isEqualTo(roles.length);
        assertThat(stats().minus(before).snapshots()).isZero();
    }

    /** Each member's turn ends with an attempt, for which the other is idle. */
    private void assertDroppedCycleStays() {
        awaitIdle("parent", "child");
        dropCycle();
        for (String role : new String[] {"child", "parent"}) {
            awaitIdle("parent", "child");
            assertThat(stats().minus(before).collectedActors()).isZero();
            in(role, Act.NOTHING);
        }
        awaitIdle("parent", "child");
        assertThat(stats().minus(before).collectedActors()).isZero();
    }

    // A hold can end just after the turn that it caused, and then no attempt follows.
    private void assertCycleIsWokenAndGoes() {
        awaitNotes(WOKEN);
        await("PostStop").untilAsserted(() -> {
            collectNow();
            assertThat(journal.stoppedCount("parent")).isOne();
        });
        assertGo("child");
    }

    @Test
    void anIdleCycleGoesWhenItIsReleased() {
        awaitIdle("parent", "child");

        dropCycle();

        assertGoWithoutTheAggregator("parent", "child");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aReleasedCycleGoesAtTheEndOfItsLastTurn(String member) {
        Act last = self -> {
            gate.pass();
            self.refob().tell(WAKE);
        };
        send(member, last);
        gate.awaitReached();
        awaitIdle(member.equals("parent") ? "child" : "parent");
        dropCycle();

        gate.open();

        assertGoWithoutTheAggregator("parent", "child");
        assertThat(journal.notes()).containsExactly(WOKEN);
    }

    @Test
    void aCycleGoesThoughARefobInItIsNotYetAnnounced() {
        in("parent", parent -> {
            Refob<Act> child = parent.get("child");
            parent.keep("sibling", parent.spawn("sibling", self -> self.keep("child", child)));
        });
        awaitIdle("sibling", "child", "parent");

        dropCycle();

        assertGoWithoutTheAggregator("parent", "child", "sibling");
    }

    /** The turn of "last" is given back after the rejection. The parent's stop comes later still, and is accepted. */
    @Test
    void aDispatcherThatRejectsAMemberHarmsNoOtherActor() {
        in(
                "parent",
                parent -> parent.keep(
                        "rejected",
                        parent.context()
                                .spawnAnonymous(
                                        puppet("rejected", self -> self.spawnAndKeep("last")),
                                        DispatcherSelector.fromConfig(RejectingPool.DISPATCHER))));
        awaitIdle("last", "rejected", "child", "parent");
        RejectingPool.rejectNextMailbox();

        send("root", (Act) root -> root.context().release(root.get("parent")));

        logs.expectError("rejected twice");
        assertGoWithoutTheAggregator("last", "rejected", "child", "parent");
        inRoot(Act.NOTHING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aTimerKeepsIt(String member) {
        in(member, self -> self.withTimers(timers -> timers.startSingleTimer(WAKE, DELAY)));
        assertDroppedCycleStays();

        passTimeUntil(WOKEN);

        assertCycleIsWokenAndGoes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aPendingFutureKeepsIt(String member) {
        in(member, self -> self.akka().pipeToSelf(future, (value, failure) -> WAKE));
        assertDroppedCycleStays();

        future.complete("");

        assertCycleIsWokenAndGoes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aKeepAliveKeepsIt(String member) {
        in(member, self -> handle = self.context().keepAlive("a test"));
        assertDroppedCycleStays();

        in(member, WAKE);
        handle.close();

        assertCycleIsWokenAndGoes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aWatchOnALiveActorKeepsIt(String member) {
        inRoot(root -> {
            Refob<Act> watched = root.spawnAndKeep("watched");
            tellMember(root.get("parent"), member, self -> {
                self.context().watch(watched);
                self.context().release(watched);
                self.onTerminated(WAKE);
                self.note("watching");
            });
        });
        awaitNotes("watching");
        assertDroppedCycleStays();

        inRoot(root -> root.get("watched").tell(self -> self.stop()));

        assertCycleIsWokenAndGoes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aHolderOutsideTheCycleKeepsIt(String member) {
        inRoot(root -> {
            Refob<Act> holder = root.spawnAndKeep("holder");
            tellMember(root.get("parent"), member, self -> {
                Refob<Act> held = self.refob();
                holder.tell(it -> {
                    it.keep("held", held);
                    it.note("holding");
                });
            });
        });
        awaitNotes("holding");
        awaitIdle("holder");
        assertDroppedCycleStays();

        in("holder", self -> {
            self.get("held").tell(WAKE);
            self.forget("held");
        });

        assertCycleIsWokenAndGoes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent", "child"})
    void aPlainReferenceKeepsIt(String member) {
        in(member, self -> exposed = self.refob().expose());
        assertDroppedCycleStays();

        exposed.tell(WAKE);

        awaitNotes(WOKEN);
    }

    private static void tellMember(Refob<Act> parent, String member, Act act) {
        parent.tell(member.equals("parent") ? act : self -> self.get("child").tell(act));
    }
}
