package io.drl.akka.oneline;

import akka.actor.AbstractActor;
import akka.actor.Props;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.support.Crash;
import io.drl.akka.support.OneLineScenario;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A classic restart gives an actor a new context, and the earlier one still reaches it. */
class EarlierContextTest extends OneLineScenario {
    private final CompletableFuture<String> work = new CompletableFuture<>();

    /** Keeps its child over a restart. */
    private static final class Parent extends AbstractActor {
        private final Behavior<String> child;

        Parent(Behavior<String> child) {
            this.child = child;
        }

        @Override
        public void preStart() {
            Adapter.spawn(getContext(), child, "manager").tell("start");
        }

        @Override
        public void preRestart(Throwable reason, Optional<Object> message) {}

        @Override
        public void postRestart(Throwable reason) {}

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .matchAny(any -> {
                        throw new Crash();
                    })
                    .build();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private Behavior<String> worker() {
        return Behaviors.setup(context -> {
            if (notes().contains("started")) {
                note("restarted");
                return Behaviors.receiveMessage(this::noting);
            }
            work.thenAccept(result -> context.getSelf().tell(result));
            context.messageAdapter(Integer.class, String::valueOf);
            note("started");
            // The timer keeps it from parking until the restart.
            return Behaviors.withTimers(timers -> {
                timers.startSingleTimer("timeout", Duration.ofHours(1));
                return Behaviors.ignore();
            });
        });
    }

    @Test
    void aCallbackThatHasItKeepsTheActor() {
        Behavior<String> manager = DRL.setupAll(Behaviors.receive((context, any) -> {
            context.spawn(worker(), "worker");
            context.spawn(Behaviors.ignore(), "forgotten");
            return Behaviors.same();
        }));
        start(Behaviors.<String>setup(context -> {
            context.classicActorContext().actorOf(Props.create(Parent.class, () -> new Parent(manager)), "parent");
            return Behaviors.ignore();
        }));
        awaitNotes("started");
        send("parent", "fail");
        logs.expectError("Crash");
        awaitNotes("restarted");
        assertLeft("parent", "parent/manager", "parent/manager/worker");
        work.complete("result");
        awaitNotes("result");
        assertLeft("parent", "parent/manager");
    }
}
