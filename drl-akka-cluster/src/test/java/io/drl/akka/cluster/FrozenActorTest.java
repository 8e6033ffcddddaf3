package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A garbage cycle of "x" on node 0 and "y" on node 1. Node 0 has frozen x, and its proposal does not get through. */
class FrozenActorTest extends ClusterScenario {
    private volatile LocalActor<?> x;

    @BeforeEach
    void freezeX() {
        give("root0", 0, "parent of x");
        give("root0", 1, "parent of y");
        in("root0", root -> {
            Refob<Act> other = root.get("parent of y");
            root.get("parent of x").tell(parent -> {
                Refob<Act> child = parent.context().getOrSpawn("x", puppet("x"));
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
    void itsNameGoesToANewChild() {
        in("parent of x", parent -> parent.keep("x", parent.context().getOrSpawn("x", puppet("new x"))));
        assertGo("x");

        tap(1).reset();
        assertGo("y");
        assertReaches("parent of x", "x");
    }
}
