package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import java.net.http.HttpClient;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** What else an actor keeps beside its refobs. */
class StateTest extends Scenario {
    private record Data(Map<String, Long> counts) {}

    private record Cursor(Iterator<Refob<Act>> remaining) {}

    private record Batch(Iterator<Refob<Act>> items) {}

    private void assertCollectionGoesOnBeside(Object other) {
        inRoot(root -> root.spawnAndKeep("holder"));
        in("holder", self -> {
            self.keep("other", other);
            self.spawnAndKeep("kept");
            self.spawnAndKeep("removed");
        });
        assertStay("kept", "removed");

        in("holder", self -> self.forget("removed"));
        assertGo("removed");
        assertStay("kept");

        inRoot(root -> root.forget("holder"));
        assertGo("holder", "kept");
    }

    private static Map<String, Long> bigMap() {
        Map<String, Long> counts = new HashMap<>();
        for (long i = 0; i < 200_000; i++) {
            counts.put("key " + i, i);
        }
        return counts;
    }

    @Test
    void aBigDataMapDoesNotBlockCollection() {
        assertCollectionGoesOnBeside(new Data(bigMap()));
    }

    @Test
    void aBigMapWithNoDeclaredTypeDoesNotBlockCollection() {
        assertCollectionGoesOnBeside(bigMap());
    }

    @Test
    void anExecutorDoesNotBlockCollection() {
        ExecutorService executor = Executors.newFixedThreadPool(1);
        try {
            executor.execute(() -> {});
            assertCollectionGoesOnBeside(executor);
        } finally {
            executor.shutdown();
        }
    }

    @Test
    void anHttpClientDoesNotBlockCollection() {
        assertCollectionGoesOnBeside(HttpClient.newHttpClient());
    }

    @Test
    void aBlindSpotKeepsAllRefobsWhileItLastsAndOneWarningNamesTheField() {
        for (String holder : List.of("one holder", "another")) {
            inRoot(root -> root.spawnAndKeep(holder).tell(self -> {
                self.keep("cursor", new Cursor(List.of(self.spawn("hidden")).iterator()));
                self.spawn("forgotten");
            }));
        }
        assertStay("one holder", "another", "hidden", "forgotten");
        logs.expectWarning("Cursor.remaining", "keeps all its refobs", "@Untraced");

        for (String holder : List.of("one holder", "another")) {
            in(holder, self -> {
                self.get("cursor", Cursor.class).remaining().next().tell(it -> it.note("used"));
                self.forget("cursor");
            });
        }

        assertGo("hidden", "forgotten");
        assertThat(journal.notes()).containsExactly("used", "used");
    }

    @Test
    void aBlindSpotInAMessagePassesOnWhatItMayHide() {
        inRoot(root -> {
            Batch batch = new Batch(List.of(root.spawn("hidden")).iterator());
            root.spawn("recipient").tell(self -> {
                gate.pass();
                batch.items().next().tell(it -> it.note("used"));
            });
        });
        assertStay("hidden");
        logs.expectWarning("Batch.items", "passes all its refobs");

        gate.open();

        assertGo("hidden", "recipient");
        assertThat(journal.notes()).containsExactly("used");
    }
}
