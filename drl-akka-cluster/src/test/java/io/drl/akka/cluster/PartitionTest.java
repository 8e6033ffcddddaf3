package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.Dropped;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.support.Act;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class PartitionTest extends ClusterScenario {
    @Test
    void localGarbageGoesAtOnceAndTheRestWhenItHeals() {
        ring("root0", "spanning", 9, 0, 1, 2);
        give("root2", 0, "held from afar");
        give("root2", 0, "dropped from afar");
        cluster.isolate(2, true);
        await("the cluster to notice")
                .until(() -> !cluster.cluster(0).state().getUnreachable().isEmpty());

        drop("root0", "spanning");
        drop("root2", "dropped from afar");
        ring("root2", "cut off", 5, 2);
        ring("root0", "on one side", 6, 0, 1);
        drop("root2", "cut off");
        drop("root0", "on one side");
        assertGo("cut off", "on one side");
        assertStay("held from afar", "dropped from afar");

        cluster.isolate(2, false);
        assertGo("spanning", "dropped from afar");
        assertStay("held from afar");
        assertReaches("root2", "held from afar");
    }

    @Test
    void pastTheLimitOnUnsettledMessagesTheyAreDroppedAndLeaveNoGarbage() {
        int node = guest("sender", cluster.join("drl.cluster.max-unsettled-messages = 10"));
        give("sender", 0, "recipient");
        AtomicReference<Dropped> dropped = new AtomicReference<>();
        ActorRef<Dropped> listener = spawnTopLevel(node, Behaviors.receiveMessage(event -> {
            dropped.set(event);
            return Behaviors.same();
        }));
        cluster.system(node).classicSystem().eventStream().subscribe(Adapter.toClassic(listener), Dropped.class);
        cluster.partition(node, 0, true);

        await("a dropped message").pollInterval(Duration.ofMillis(20)).until(() -> {
            in("sender", self -> {
                Refob<Act> gift = self.spawn("gift");
                self.get("recipient").tell(recipient -> gift.tell(Act.NOTHING));
            });
            return dropped.get() != null;
        });
        assertThat(dropped.get().reason()).isEqualTo("Its node does not answer");
        assertThat(dropped.get().message()).isInstanceOf(Act.class);

        cluster.partition(node, 0, false);
        drop("sender", "recipient");
        assertGo("recipient", "gift");
    }

    @Test
    void pastTheLimitOnBufferedControlsGarbageStaysUntilANodeIsRemoved() {
        int node = guest("sender", cluster.join("drl.cluster { max-buffered-controls = 10, give-up-after = 1 s }"));
        give("sender", 0, "recipient");
        give("sender", 0, "held");
        tap(0).lose(frame -> frame instanceof Frame.Chunk);

        // Every round ends in a Release, and so in a batch, until the window is full and they queue.
        for (int i = 0; i < 200; i++) {
            give("sender", 0, "released");
            in("sender", self -> self.context().release(self.get("released")));
            Collector.of(cluster.system(node)).aggregator().call(() -> true).join();
        }
        logs.expectError("drl.cluster.max-buffered-controls = 10", address(0));
        tap(0).reset();
        drop("sender", "recipient");
        assertStay("recipient", "held");
        assertReaches("sender", "held");

        cluster.leave(node);
        assertGo("recipient", "held", "released");
    }
}
