package io.drl.akka.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.SettableFuture;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import java.util.AbstractList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** State that other threads share, on a real actor system. */
class SharedStateTest extends Scenario {
    record Waiting(SettableFuture<Refob<Act>> result) {}

    @Test
    void anActorGoesOnCollectingWhileAnotherThreadHoldsALockInItsState() {
        Set<Object> orders = Collections.synchronizedSet(new HashSet<>(Set.of("a")));
        synchronized (orders) {
            inRoot(root -> {
                root.keep("orders", orders);
                root.spawnAndKeep("kept");
                root.spawn("forgotten");
            });
            assertGo("forgotten");
            assertStay("kept");
        }
    }

    @Test
    void aPageOfALazyListLoadsNothingAndKeepsWhatTheListHolds() {
        AtomicInteger loads = new AtomicInteger();
        inRoot(root -> {
            Refob<Act> source = root.spawn("source");
            List<Object> rows = new AbstractList<>() {
                @Override
                public Object get(int index) {
                    return List.of(source, loads.incrementAndGet());
                }

                @Override
                public int size() {
                    return 1_000;
                }
            };
            root.keep("page", rows.subList(0, 10));
            root.spawn("forgotten");
        });

        assertGo("forgotten");
        assertStay("source");
        assertThat(loads).hasValue(0);
    }

    @Test
    void aRefobOnItsWayIntoAnotherLibrarysFutureIsKept() {
        SettableFuture<Refob<Act>> result = SettableFuture.create();
        CompletableFuture<Refob<Act>> onItsWay = new CompletableFuture<>();
        inRoot(root -> {
            root.keep("waiting", new Waiting(result));
            onItsWay.complete(root.spawn("worker"));
            root.spawn("forgotten");
        });
        assertStay("worker", "forgotten");
        logs.expectWarning("Waiting.result", "unfinished");

        result.set(onItsWay.join());
        inRoot(root -> root.get("waiting", Waiting.class).result().get().tell(it -> it.note("used")));

        awaitNotes("used");
        assertGo("forgotten");
        assertStay("worker");
    }
}
