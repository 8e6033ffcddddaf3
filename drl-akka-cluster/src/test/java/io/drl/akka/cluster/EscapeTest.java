package io.drl.akka.cluster;

import akka.actor.testkit.typed.Effect;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.serialization.Serialization;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A reference that goes where no lease can follow keeps its actor for good, and the report says where. */
class EscapeTest extends LeaseScenario {
    /** Its nodes learn that references escape, which no other test's may. */
    private static TestCluster own;

    /** Its serializer writes the reference as text, which nothing resolves on arrival. */
    record AsText(
            @JsonSerialize(using = TextSerializer.class) Object ref) implements CborAct {
        @Override
        public void perform(Puppet self) {
            self.keep("text", ref);
            self.note("got the text");
        }
    }

    static final class TextSerializer extends JsonSerializer<ActorRef<?>> {
        @Override
        public void serialize(ActorRef<?> ref, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(ActorRefResolver.get(Adapter.toTyped(
                            Serialization.getCurrentTransportInformation().system()))
                    .toSerializationFormat(ref));
        }
    }

    record Stored(ActorRef<Act> ref) implements Wire {}

    @BeforeAll
    static void start() {
        own = new TestCluster(2, SharedCluster.SETTINGS + """
                akka.persistence.journal { plugin = akka.persistence.journal.inmem, inmem.test-serialization = on }
                akka.persistence.snapshot-store.plugin = akka.persistence.no-snapshot-store
                akka.cluster.typed.receptionist.distributed-data.gossip-interval = 100 ms
                """);
    }

    @AfterAll
    static void stop() {
        own.close();
    }

    @Override
    TestCluster nodes() {
        return own;
    }

    private void assertStaysForGood(String... why) {
        assertWhyAlive(0, "actor", "for good");
        assertStayThroughJvmGc(0, 1, "actor");
        assertWhyAlive(0, "actor", why);
    }

    private void assertAnswersAt(String text, int node) {
        ActorRefResolver.get(cluster.system(node)).<Act>resolveActorRef(text).tell(new Note("answered"));
        awaitNotes("answered");
    }

    @Test
    void turnedIntoTextOnAnotherNode() {
        AtomicReference<String> text = new AtomicReference<>();
        lend("actor", 0, 1);
        in("root1", root -> {
            text.set(ActorRefResolver.get(cluster.system(1)).toSerializationFormat(plain(root, "actor")));
            root.forget("actor");
        });
        assertStaysForGood("was turned into text or bytes (" + address(1));
        assertAnswersAt(text.get(), 1);
    }

    @Test
    void sentAsText() {
        in(
                "root0",
                root -> root.spawn(
                        "actor",
                        self -> rootRef(1, 0).tell(new AsText(self.akka().getSelf()))));
        awaitNotes("got the text");
        assertStaysForGood("did not resolve it on arrival");
        in("root1", root -> assertAnswersAt(root.get("text", String.class), 1));
    }

    @Test
    void persistedOnAnotherNode() {
        ActorRef<Stored> entity =
                spawnTopLevel(1, new EventSourcedBehavior<Stored, Stored, Integer>(PersistenceId.ofUniqueId("one")) {
                    @Override
                    public Integer emptyState() {
                        return 0;
                    }

                    @Override
                    public CommandHandler<Stored, Stored, Integer> commandHandler() {
                        return (count, stored) -> Effect().persist(stored);
                    }

                    @Override
                    public EventHandler<Integer, Stored> eventHandler() {
                        return (count, stored) -> count + 1;
                    }
                });
        ActorRef<Stored> remote = cluster.resolve(entity, 1, 0);
        in(
                "root0",
                root -> root.spawn(
                        "actor", self -> remote.tell(new Stored(self.akka().getSelf()))));
        assertStaysForGood("was persisted (" + address(1));
    }

    @Test
    void putInDistributedData() {
        ServiceKey<Act> key = ServiceKey.create(Act.class, "sessions");
        cluster.system(1)
                .receptionist()
                .tell(Receptionist.find(key, cluster.system(1).ignoreRef()));
        in(
                "root0",
                root -> root.spawn(
                        "actor",
                        self -> cluster.system(0)
                                .receptionist()
                                .tell(Receptionist.register(key, self.akka().getSelf()))));
        assertStaysForGood("was put in Distributed Data");
    }

    @Test
    void sentToANodeThatCountsNoLeases() {
        int other = guest("other", cluster.join("akka.remote.artery.advanced.instruments = []"));
        // Its letters take lanes, whose watermarks must not pass for word of leases.
        give("root0", other, "counted");
        assertReaches("root0", "counted");
        drop("root0", "counted");
        assertGo("counted");
        lend("actor", 0, other);
        lend("forwarded", 0, 1);
        forward("forwarded", "root1", 1, other);
        drop("root1", "forwarded");
        assertStaysForGood("was sent to a node that has no drl-akka-cluster, runs 0.1.0");
        assertWhyAlive(0, "forwarded", "for good", address(other));
        assertAnswersThrough("other", "actor");
        assertAnswersThrough("other", "forwarded");
    }

    @Test
    void storedByANodeThatIsCutOffAndThenDowned() {
        AtomicReference<String> text = new AtomicReference<>();
        int storing = guest("storing", cluster.join("drl.cluster.stores-references = on"));
        lend("actor", 0, storing);
        assertStayThroughJvmGc(0, 1, "actor");
        cluster.isolate(storing, true);
        in(
                "storing",
                root -> text.set(
                        ActorRefResolver.get(cluster.system(storing)).toSerializationFormat(plain(root, "actor"))));
        cluster.down(storing);
        logs.expectWarning("was downed, and may have stored a reference");
        assertStaysForGood("was held by a node that crashed");
        assertAnswersAt(text.get(), 1);
    }
}
