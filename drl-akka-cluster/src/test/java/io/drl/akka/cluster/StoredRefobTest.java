package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.Dropped;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.javadsl.Adapter;
import akka.persistence.PersistentRepr;
import akka.serialization.SerializationExtension;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.naming.RemoteActor;
import io.drl.akka.support.Act;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A refob in an event, written and read as a journal does. */
class StoredRefobTest extends LeaseScenario {
    /** Its nodes learn that references escape, which the shared ones must not. */
    private static TestCluster own;

    record Subscribed(Refob<Act> subscriber) implements Wire {}

    @BeforeAll
    static void start() {
        own = new TestCluster(2, SharedCluster.SETTINGS);
    }

    @AfterAll
    static void stop() {
        own.close();
    }

    @Override
    TestCluster nodes() {
        return own;
    }

    private byte[] persist(int node, Refob<Act> refob) {
        return SerializationExtension.get(cluster.system(node))
                .serialize(PersistentRepr.apply(new Subscribed(refob), 1, "entity", "", false, null, "writer"))
                .get();
    }

    private Refob<Act> replay(int node, byte[] event) {
        return ((Subscribed) SerializationExtension.get(cluster.system(node))
                        .deserialize(event, PersistentRepr.class)
                        .get()
                        .payload())
                .subscriber();
    }

    /** That release left the text as in a letter. */
    private static byte[] asWrittenByTheFirstRelease(byte[] event) {
        String bytes = new String(event, StandardCharsets.ISO_8859_1);
        assertThat(bytes).containsOnlyOnce("1A ");
        return bytes.replace("1A ", "1a ").getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    void keepsItsActorAndWorksAfterAReplay() {
        AtomicReference<byte[]> event = new AtomicReference<>();
        give("root1", 0, "actor");
        in("root1", root -> {
            event.set(persist(1, root.get("actor")));
            root.forget("actor");
        });
        assertStayThroughJvmGc(0, 1, "actor");
        assertWhyAlive(0, "actor", "for good", "was persisted");
        in("root0", root -> replay(0, event.get()).tell(new Note("news")));
        awaitNotes("news");
    }

    @Test
    void byANodeThatIsCutOffAndThenDownedKeepsItsActor() {
        AtomicReference<byte[]> event = new AtomicReference<>();
        int storing =
                guest("storing", cluster.join("akka.persistence.journal.plugin = akka.persistence.journal.inmem"));
        give("storing", 0, "actor");
        assertWhyAlive(0, "actor", address(storing));
        cluster.isolate(storing, true);
        in("storing", root -> event.set(persist(storing, root.get("actor"))));
        cluster.down(storing);

        logs.expectWarning("was downed, and may have stored a reference", "stores-references = off");
        assertWhyAlive(0, "actor", "may have stored what it held");
        assertStayThroughJvmGc(0, 1, "actor");
        in("root1", root -> replay(1, event.get()).tell(new Note("news")));
        awaitNotes("news");
    }

    @Test
    void fromTheFirstReleaseWorksAfterAReplay() {
        AtomicReference<byte[]> event = new AtomicReference<>();
        in("root0", root -> event.set(persist(0, root.spawn("actor"))));
        in("root1", root -> replay(1, asWrittenByTheFirstRelease(event.get())).tell(new Note("news")));
        awaitNotes("news");
    }

    @Test
    void toANodeThatWasRemovedBeforeThisOneJoinedIsDropped() {
        AtomicReference<byte[]> event = new AtomicReference<>();
        int early = guest("early", cluster.join());
        in("early", root -> event.set(persist(early, root.spawn("actor"))));
        cluster.leave(early);
        int late = guest("late", cluster.join());
        TestProbe<Dropped> dropped = cluster.kit(late).createTestProbe();
        cluster.system(late).classicSystem().eventStream().subscribe(Adapter.toClassic(dropped.ref()), Dropped.class);
        Refob<Act> refob = replay(late, event.get());
        await("the news of that removal")
                .until(() -> ((RemoteActor<?>) refob).peer().isFenced());
        refob.tell(new Note("news"));
        assertThat(dropped.receiveMessage().reason()).isEqualTo("Its node has been removed");
    }
}
