package io.drl.akka.oneline;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.support.OneLineScenario;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A callback may outlive its actor. The context gives it no way to that actor's state, so the state holds nothing. */
class StoppedContextTest extends OneLineScenario {
    private final CompletableFuture<Runnable> captured = new CompletableFuture<>();

    private static Behavior<String> holder(ActorRef<String> other, CompletableFuture<Runnable> captured) {
        return Behaviors.receive((context, message) -> {
            other.tell(message);
            captured.complete(() -> context.getSelf().tell("late"));
            return Behaviors.stopped();
        });
    }

    @Test
    void whatAStoppedActorHeldGoesAlthoughItsContextIsKept() {
        CompletableFuture<Runnable> slot = captured;
        forgotten("parent", Behaviors.setup(context -> {
            ActorRef<String> held = context.spawn(Behaviors.ignore(), "held");
            context.spawn(holder(held, slot), "holder").tell("stop");
            return Behaviors.empty();
        }));
        assertLeft();
    }
}
