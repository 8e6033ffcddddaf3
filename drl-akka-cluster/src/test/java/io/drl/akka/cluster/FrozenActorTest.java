package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.AbstractActor;
import akka.actor.ExtendedActorSystem;
import akka.actor.InvalidActorNameException;
import akka.actor.PoisonPill;
import akka.actor.Props;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A garbage cycle of "x" and its child on node 0 and "y" on node 1. Node 0 has frozen x, and its proposal does not get through. */
class FrozenActorTest extends ClusterScenario {
    private final Queue<String> starts = new ConcurrentLinkedQueue<>();
    private volatile LocalActor<?> x;
    private akka.actor.ActorRef supervisor;
    private ActorRef<Act> parentOfX;

    /** A classic actor that fails at any message, and keeps its child, so that the restart goes down the tree. */
    private static final class Restarter extends AbstractActor {
        Restarter(Behavior<Act> child, CompletableFuture<ActorRef<Act>> spawned) {
            if (!spawned.isDone()) {
                spawned.complete(Adapter.spawnAnonymous(getContext(), child));
            }
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .matchAny(any -> {
                        throw new IllegalStateException("Restart me");
                    })
                    .build();
        }

        @Override
        public void preRestart(Throwable reason, Optional<Object> message) {}
    }

    @AfterEach
    void stopTheSupervisor() {
        supervisor.tell(PoisonPill.getInstance(), akka.actor.ActorRef.noSender());
    }

    @BeforeEach
    void freezeX() {
        Behavior<Act> behavior = counted("parent of x", Act.NOTHING);
        CompletableFuture<ActorRef<Act>> spawned = new CompletableFuture<>();
        supervisor = ((ExtendedActorSystem) cluster.system(0).classicSystem())
                .systemActorOf(
                        Props.create(Restarter.class, () -> new Restarter(behavior, spawned)),
                        "restarter-" + UUID.randomUUID());
        parentOfX = spawned.join();
        give("root0", 1, "parent of y");
        in("root0", root -> {
            Refob<Act> other = root.get("parent of y");
            Refob.root(parentOfX).tell(self -> {
                Refob<Act> child = self.context().getOrSpawn("x", counted("x", this::startX));
                x = (LocalActor<?>) child;
                other.tell(second -> second.spawn("y", y -> startY(y, child)));
            });
        });
        awaitNotes("paired");
        assertStay("x", "y");
        Aggregator judge = Collector.of(cluster.system(0)).aggregator();
        await("a snapshot of y")
                .until(() -> judge.call(() -> judge.shard().actors().stream().anyMatch(ActorName::isRemote))
                        .join());

        tap(1).lose(frame -> frame instanceof Frame.Chunk);
        in("y", y -> y.get("handle", KeepAlive.class).close());
        await("x to be frozen").until(x::isFrozen);
    }

    private static void startY(Puppet y, Refob<Act> x) {
        y.keep("handle", y.context().keepAlive("a test"));
        y.keep("x", x);
        y.onStop(self -> self.get("x").tell(other -> other.note("x heard from y")));
        Refob<Act> back = y.refob();
        x.tell(other -> {
            other.keep("y", back);
            other.note("paired");
        });
    }

    @Test
    void itGetsWhatTheOtherSendsOnStoppingWithItsParent() {
        in("parent of y", Puppet::stop);
        assertGo("y");
        await("the message").until(() -> x.state().cell().hasMessages());
        assertThat(journal.notes()).containsExactly("paired");

        tap(1).reset();
        assertGo("x");
        assertThat(journal.notes()).containsExactly("paired", "x heard from y");
    }

    @Test
    void itsParentStopsWithoutWaitingForTheVote() {
        in("parent of x", Puppet::stop);
        assertGo("x", "parent of x");

        tap(1).reset();
        assertGo("y");
    }

    @Test
    void itsNameGoesToANewChildOnceItIsCondemned() {
        in("parent of x", parent -> {
            Refob<Act> heir = parent.keep("x", parent.context().getOrSpawn("x", puppet("new x")));
            heir.tell(self -> self.note("old ones ended: " + journal.stoppedCount("x")));
            assertThat(parent.context().getOrSpawn("x", puppet("third x"))).isEqualTo(heir);
        });
        pass("parent of x", "x", 2);
        in("root2", root -> root.get("x").tell(self -> self.note("from afar")));
        assertThat(journal.stoppedCount("x")).isZero();

        tap(1).reset();
        assertGo("x", "y");
        awaitNotes("old ones ended: 1", "from afar");
        assertStay("new x");
        in("parent of x", parent -> parent.context().stop(parent.get("x")));
        assertGo("new x");
    }

    @Test
    void itGetsTheMessagesForItsNameIfItThaws() {
        in("parent of x", parent -> {
            Refob<Act> heir = parent.keep("x", parent.context().getOrSpawn("x", puppet("new x")));
            parent.context().watch(heir);
            parent.onTerminated(self -> self.note("terminated"));
            Refob<Act> gift = parent.spawn("gift");
            heir.tell(self -> self.keep("gift", gift));
            heir.tell(asOldX("first"));
        });
        pass("parent of x", "x", 2);
        failTheVerdict();
        in(
                "parent of x",
                parent -> parent.context().getOrSpawn("x", puppet("new x")).tell(asOldX("second")));
        awaitNotes("second");
        in("root2", root -> root.get("x").tell(asOldX("by a refob")));
        in("root2", root -> root.get("x").expose().tell(asOldX("by a lease")));
        awaitNotes("x heard from y", "by a refob", "by a lease");
        assertThat(journal.notes()).containsSubsequence("first", "second");
        assertStay("x", "gift");

        in("parent of x", parent -> parent.context().stop(parent.get("x")));
        assertGo("x", "gift");
        awaitNotes("terminated");
        assertThat(journal.stoppedCount("new x")).isZero();
    }

    @Test
    void itIsCollectedAfterAThawTogetherWithWhatForwardsToIt() {
        in(
                "parent of x",
                parent -> parent.context().getOrSpawn("x", puppet("new x")).tell(asOldX("first")));
        failTheVerdict();
        awaitNotes("first");
        assertGo("x");
    }

    @Test
    void itsParentStopsWithoutWaitingForAnHeirEither() {
        in("parent of x", parent -> {
            parent.context().getOrSpawn("x", puppet("new x"));
            parent.stop();
        });
        assertGo("x", "parent of x");
        tap(1).reset();
        assertGo("y");
    }

    @Test
    void itKeepsItsNameFromASpawn() {
        in(
                "parent of x",
                parent -> assertThatThrownBy(() -> parent.context().spawn(puppet("new x"), "x"))
                        .isInstanceOf(InvalidActorNameException.class));
        failTheVerdict();
        awaitNotes("x heard from y");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSpawnAfterALookUpThatMissedItIsAsGetOrSpawn(boolean managed) {
        in("parent of x", parent -> {
            assertThat(parent.akka().getChild("x")).isEmpty();
            ActorRef<Act> heir = parent.akka().spawn(managed ? puppet("new x") : Behaviors.<Act>ignore(), "x");
            assertThat(parent.akka().getChild("x")).get().isEqualTo(heir);
            heir.tell(asOldX("first"));
        });
        failTheVerdict();
        awaitNotes("first", "x heard from y");
    }

    @Test
    void aClassicRestartWaitsForTheThaw() {
        restartTheParent();
        in(
                "parent of x",
                parent -> parent.context()
                        .getOrSpawn("x", puppet("new x"))
                        .tell(self -> self.note("mail after start " + starts("x"))));
        assertThat(List.of(starts("x"), starts("child of x"))).containsOnly(1);

        failTheVerdict();
        awaitNotes("mail after start 2", "x heard from y");
        await("the end of x").until(() -> journal.stoppedCount("x") == 1);
        assertThat(List.of(starts("x"), starts("child of x"))).containsOnly(2);
    }

    @Test
    void aClassicRestartNeverHappensIfItIsCondemned() {
        restartTheParent();
        tap(1).reset();
        assertGo("x", "child of x", "y");
        assertThat(List.of(starts("x"), starts("child of x"))).containsOnly(1);
    }

    private void restartTheParent() {
        supervisor.tell("fail", akka.actor.ActorRef.noSender());
        logs.expectError("Restart me");
        await("the restart").until(() -> starts("parent of x") == 2);
        in("parent of x", Act.NOTHING);
        await("x to have heard of it").until(() -> !x.state().cell().isScheduled());
    }

    private Behavior<Act> counted(String role, Act start) {
        return Puppet.create(journal, role, self -> {
            starts.add(role);
            start.perform(self);
        });
    }

    private int starts(String role) {
        return Collections.frequency(starts, role);
    }

    private void startX(Puppet self) {
        self.keep("child", self.context().getOrSpawn("child", counted("child of x", Act.NOTHING)));
    }

    /** Only the first x has y. */
    private static Act asOldX(String note) {
        return self -> {
            self.get("y");
            self.note(note);
        };
    }

    private void failTheVerdict() {
        in("parent of y", Puppet::stop);
        assertGo("y");
        tap(1).reset();
    }
}
