package io.drl.akka.safety;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Small cycles, each with a few messages wandering about in it, go only once the last has arrived. */
class YoungCycleTest extends Scenario {
    private static final int CYCLES = 300;
    private static final int HOPS = 12;

    private final AtomicInteger wandering = new AtomicInteger();

    @Test
    void noMessageIsLost() {
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            long seed = cycle;
            wandering.incrementAndGet();
            inRoot(root -> root.spawn("member", self -> self.keep("peer", self.refob()))
                    .tell(hop(seed, HOPS)));
        }
        await("the last hop").untilAsserted(() -> assertThat(wandering).hasValue(0));
        assertGoAfterJvmGc("member");
    }

    private Act hop(long seed, int left) {
        return self -> {
            if (left == 0) {
                wandering.decrementAndGet();
                return;
            }
            SplittableRandom random = new SplittableRandom(seed);
            Act next = hop(random.nextLong(), left - 1);
            Refob<Act> peer = self.get("peer");
            Refob<Act> me = self.refob();
            switch (random.nextInt(16)) {
                case 0, 1 -> self.keep("peer", spawn(self, random, peer)).tell(next);
                case 2 -> spawn(self, random, peer).tell(next);
                case 3, 4 -> peer.tell(introducing(me, next));
                case 5 -> {
                    peer.tell(introducing(spawn(self, random, me), next));
                    self.keep("peer", me);
                }
                case 6 -> self.akka().pipeToSelf(CompletableFuture.supplyAsync(() -> 0), (any, failure) -> next);
                case 7 -> self.withTimers(timers -> timers.startSingleTimer(next, Duration.ofMillis(1)));
                case 8 -> {
                    wandering.incrementAndGet();
                    peer.tell(next);
                    spawn(self, random, peer).tell(hop(random.nextLong(), left / 2));
                }
                case 9 -> {
                    peer.tell(next);
                    self.keep("peer", me);
                    if (!peer.equals(me)) {
                        self.context().release(peer);
                    }
                }
                default -> peer.tell(next);
            }
        };
    }

    private static Act introducing(Refob<Act> peer, Act next) {
        return self -> {
            self.keep("peer", peer);
            next.perform(self);
        };
    }

    private Refob<Act> spawn(Puppet parent, SplittableRandom random, Refob<Act> peer) {
        Props props = random.nextBoolean() ? Props.empty() : DispatcherSelector.blocking();
        return parent.context().spawnAnonymous(puppet("member", self -> self.keep("peer", peer)), props);
    }
}
