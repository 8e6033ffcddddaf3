package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;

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
    static final class Sessions extends AbstractBehavior<String> {
        private final List<ActorRef<String>> open = new ArrayList<>();
        private final List<ActorRef<String>> cache = new ArrayList<>();
        private final AtomicInteger ticks;

        Sessions(ActorContext<String> context, AtomicInteger ticks) {
            super(context);
            this.ticks = ticks;
            IntStream.range(0, 500)
                    .forEach(i -> cache.add(context.spawnAnonymous(Behaviors.receiveMessage(any -> Behaviors.same()))));
        }

        @Override
        public Receive<String> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(tick -> {
                        open.add(getContext().spawnAnonymous(Behaviors.empty()));
                        open.add(getContext().spawnAnonymous(Behaviors.empty()));
                        ticks.incrementAndGet();
                        return this;
                    })
                    .build();
        }
    }

    @Override
    protected String settings() {
        return "drl.leak-watch.after = 300 ms";
    }

    @Test
    void warnsOnceOfTheGroupThatGrowsAndNotOfTheLargeOne() {
        AtomicInteger ticks = new AtomicInteger();
        start(Behaviors.<String>withTimers(timers -> {
            timers.startTimerAtFixedRate("tick", Duration.ofMillis(10));
            return Behaviors.setup(context -> new Sessions(context, ticks));
        }));

        logs.expectWarning("keep growing in number", "$Sessions.open", "growing steadily by");
        int warnedAt = ticks.get();
        await("as much growth again").until(() -> ticks.get() > warnedAt * 3 / 2);
    }
}
