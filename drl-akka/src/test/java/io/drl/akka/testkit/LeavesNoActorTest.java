package io.drl.akka.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeavesNoActorTest extends OneLineScenario {
    private static final Duration BRIEFLY = Duration.ofMillis(100);

    /** Starts a child for each message, and keeps it if told to. */
    @SuppressWarnings("ModifiedButNotUsed") // The list is the leak.
    private Behavior<String> desk() {
        List<ActorRef<String>> kept = new ArrayList<>();
        return Behaviors.receive((context, order) -> {
            ActorRef<String> child = context.spawnAnonymous(Behaviors.ignore());
            if (order.startsWith("keep")) {
                kept.add(child);
            }
            return noting(order);
        });
    }

    private DrlTestKit kitAfter(ActorRef<String> desk, String order) {
        serve(desk, order);
        return DrlTestKit.create(kit.system()).withSystemGc();
    }

    private void serve(ActorRef<String> desk, String order) {
        desk.tell(order);
        awaitNotes(order);
    }

    @Test
    void passesOnceTheBlocksActorsAreCollectedWhateverWasThereBefore() {
        ActorRef<String> desk = start(desk());

        kitAfter(desk, "keep this one")
                .assertLeavesNoActor(
                        () -> {
                            kit.createTestProbe();
                            serve(desk, "forget");
                        },
                        Patience.LIMIT);

        assertThat(tree()).hasSize(1);
    }

    @Test
    void failsWithTheFindingOnThoseAlone() {
        ActorRef<String> desk = start(desk());
        DrlTestKit drl = kitAfter(desk, "keep this one");

        assertThatThrownBy(() -> drl.assertLeavesNoActor(() -> serve(desk, "keep another"), BRIEFLY))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "but 1 is alive", "1. 1 actor: " + getClass().getName() + " holds them in a lambda");
    }

    @Test
    void failsForAnUnmanagedActor() {
        List<ActorRef<String>> spawned = new ArrayList<>();

        assertThatThrownBy(() -> DrlTestKit.create(kit.system())
                        .assertLeavesNoActor(() -> spawned.add(kit.spawn(desk())), BRIEFLY))
                .hasMessageContaining(getClass().getName() + " is not managed, below /user");
        spawned.forEach(kit::stop);
    }
}
