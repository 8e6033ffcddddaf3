package io.drl.akka.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import akka.actor.ActorRef;
import akka.actor.UnhandledMessage;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each session of a service may subscribe to the events in which the collector replaces references. */
class ManySubscribersTest extends OneLineScenario {
    private static final int SESSIONS = 10_000;

    private final AtomicInteger heard = new AtomicInteger();

    @Test
    void theyComeAndGoInLinearTime() {
        Behavior<UnhandledMessage> session = Behaviors.receiveMessage(event -> {
            heard.incrementAndGet();
            return Behaviors.same();
        });
        CompletableFuture<List<ActorRef>> spawned = new CompletableFuture<>();
        var service = start(Behaviors.<String>setup(context -> {
            List<ActorRef> sessions = new ArrayList<>();
            for (int i = 0; i < SESSIONS; i++) {
                sessions.add(Adapter.toClassic(context.spawnAnonymous(session)));
            }
            spawned.complete(sessions);
            return Behaviors.empty();
        }));
        var stream = kit.system().classicSystem().eventStream();
        assertTimeoutPreemptively(Patience.LIMIT, () -> {
            spawned.join()
                    .forEach(each -> assertThat(stream.subscribe(each, UnhandledMessage.class))
                            .isTrue());
            service.tell("unhandled");
            Patience.await("the event").untilAsserted(() -> assertThat(heard).hasValue(SESSIONS));
            spawned.join().forEach(stream::unsubscribe);
        });
    }
}
