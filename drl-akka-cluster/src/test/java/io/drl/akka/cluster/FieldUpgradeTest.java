package io.drl.akka.cluster;

import akka.actor.typed.ActorRef;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A rolling release changes a field from {@code ActorRef} to {@code Refob}, and each release reads the other's bytes. */
class FieldUpgradeTest extends LeaseScenario {
    record Old(ActorRef<Act> replyTo) implements Wire {}

    record New(Refob<Act> replyTo) implements Wire {}

    private <T> T readOnTheSecondNodeAs(Class<T> type, Object message) {
        Serialization writer = SerializationExtension.get(cluster.system(0));
        return type.cast(SerializationExtension.get(cluster.system(1))
                .deserialize(
                        writer.serialize(message).get(),
                        writer.findSerializerFor(message).identifier(),
                        type.getName())
                .get());
    }

    @Test
    void theNewReleaseReadsAPlainReference() {
        readOnTheSecondNodeAs(New.class, new Old(rootRef(0, 0))).replyTo().tell(new Note("answered"));
        awaitNotes("answered");
    }

    @Test
    void theOldOneReadsARefobThatAnyoneMayUse() {
        readOnTheSecondNodeAs(Old.class, new New(root(0))).replyTo().tell(new Note("root"));
        readOnTheSecondNodeAs(Old.class, new New(Refob.external(rootRef(0, 0))))
                .replyTo()
                .tell(new Note("external"));
        awaitNotes("root", "external");
    }

    @Test
    void andATrackedOneWhoseActorThenStays() {
        AtomicReference<ActorRef<Act>> plain = new AtomicReference<>();
        in(
                "root0",
                root -> plain.set(readOnTheSecondNodeAs(Old.class, new New(root.spawnAndKeep("actor")))
                        .replyTo()));
        assertWhyAlive(0, "actor", "for good");
        drop("root0", "actor");
        assertStayThroughJvmGc(0, 1, "actor");
        plain.get().tell(new Note("answered"));
        awaitNotes("answered");
    }

    /** Its nodes learn that references escape, which the shared ones must not. */
    @Override
    TestCluster nodes() {
        return new TestCluster(2, SharedCluster.SETTINGS);
    }

    @Override
    boolean isShared() {
        return false;
    }
}
