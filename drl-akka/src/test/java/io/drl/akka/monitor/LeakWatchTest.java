package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.support.OneLineScenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LeakWatchTest extends OneLineScenario {
    /** Too few to count as growth, however slowly they start. */
    private static final int CACHED = 99;

    static final class Sessions extends AbstractBehavior<String> {
        private final List<ActorRef<String>> open = new ArrayList<>();
        private final List<ActorRef<String>> cache = new ArrayList<>();
        private final AtomicInteger ticks;

        Sessions(ActorContext<String> context, AtomicInteger ticks) {
            super(context);
            this.ticks = ticks;
            IntStream.range(0, CACHED).forEach(i -> cache.add(context.spawnAnonymous(Behaviors.empty())));
        }

        @Override
        public Receive<String> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(tick -> {
                        IntStream.range(0, 2).forEach(i -> open.add(getContext().spawnAnonymous(Behaviors.empty())));
                        ticks.incrementAndGet();
                        return this;
                    })
                    .build();
        }
    }

    @Override
    protected String settings() {
        return "drl.leak-watch.after = 1 s";
    }

    @Test
    void warnsOnceOfTheFieldThatGrowsAndNotOfAnotherWithActorsOfTheSameKind() {
        AtomicInteger ticks = new AtomicInteger();
        ActorRef<String> sessions = start(Behaviors.setup(context -> new Sessions(context, ticks)));
        await("its actors").until(() -> stats().managedActors() == CACHED + 1);
        await("the cache").until(() -> drl().topRetainers(1).contains("1. " + CACHED + " actors"));
        Duration often = Duration.ofMillis(10);
        Cancellable clients = kit.scheduler()
                .scheduleAtFixedRate(
                        often, often, () -> sessions.tell("open"), kit.system().executionContext());

        logs.expectWarning("keep growing in number", "$Sessions.open", "growing steadily by");
        int warnedAt = ticks.get();
        await("more growth").until(() -> ticks.get() > warnedAt + 50);
        clients.cancel();
    }
}
