package io.drl.akka.oneline;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.support.OneLineScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Observe mode counts what the line would free, and frees nothing. */
class ObserveTest extends OneLineScenario {
    @Override
    protected String settings() {
        return "drl.mode = observe";
    }

    private static final class Session {
        static Behavior<ActorRef<Integer>> create() {
            return Behaviors.setup(context -> {
                List<Object> state = new ArrayList<>(List.of(context.getSelf()));
                state.add(context.spawn(
                        Behaviors.receiveMessage(any -> {
                            context.getSelf().tell(null);
                            return Behaviors.same();
                        }),
                        "helper"));
                return Behaviors.receiveMessage(replyTo -> {
                    state.add(replyTo);
                    replyTo.tell(state.size());
                    return Behaviors.same();
                });
            });
        }
    }

    private void assertCollectable(long count) {
        await("the count").untilAsserted(() -> {
            collect();
            assertThat(stats().collectableActors())
                    .as(() -> drl().topRetainers(3))
                    .isEqualTo(count);
        });
    }

    @Test
    void cyclesAreCountedAndKeepTheirState() {
        AtomicReference<ActorRef<?>> held = new AtomicReference<>();
        ActorRef<String> service = start(Behaviors.receive((context, name) -> {
            held.set(context.spawn(Session.create(), name));
            context.watch(held.get());
            return Behaviors.same();
        }));
        List.of("first", "second", "held").forEach(service::tell);
        assertCollectable(4);
        assertThat(drl().whyAlive(top + "/first")).contains("is garbage", "observe");
        assertThat(drl().whyAlive(top + "/held")).contains("is alive");
        assertThat(drl().observations()).contains("4 of 7", "4 x " + Session.class.getName());

        held.set(null);
        assertCollectable(6);
        assertThat(tree()).hasSize(6);

        TestProbe<Integer> client = kit.createTestProbe();
        long wokenBefore = stats().wokenCollectableActors();
        for (int size = 3; size < 6; size++) {
            System.gc();
            send("first", client.getRef());
            client.expectMessage(size);
            assertCollectable(6);
        }
        logs.expectWarning("would have stopped", "/first");
        assertThat(stats().wokenCollectableActors() - wokenBefore).isEqualTo(3);
        assertThat(stats().collectedActors()).isZero();
    }

    @Test
    void anActorThatOnlyGarbageHoldsIsCountedLaterAndOneWithAHandlerIsNot() {
        AtomicReference<ActorRef<String>> held = new AtomicReference<>();
        start(Behaviors.<String>receive((context, any) -> {
                    ActorRef<String> shared = context.spawn(Behaviors.ignore(), "shared");
                    held.set(shared);
                    context.spawn(Behaviors.receiveMessage(message -> noting(shared)), "user");
                    context.spawn(Behaviors.receiveSignal((own, signal) -> Behaviors.same()), "handler");
                    return Behaviors.same();
                }))
                .tell("spawn");
        assertCollectable(1);
        held.set(null);
        assertCollectable(2);
        assertThat(stats().actorsAwaitingConsent()).isEqualTo(1);
    }

    @Test
    void anExecutorInTheStateIsNotFinalized() {
        forgotten("actor", Behaviors.<String>setup(context -> {
            ExecutorService own = Executors.newSingleThreadExecutor();
            return Behaviors.receiveMessage(message -> {
                own.execute(() -> note(message));
                own.shutdown();
                return Behaviors.same();
            });
        }));
        assertCollectable(1);
        System.runFinalization();
        send("actor", "still works");
        awaitNotes("still works");
        logs.expectWarning("would have stopped");
    }
}
