package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ReceiveTimeout;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Ways to reach an actor that the collector cannot foresee. In time they keep it; too late they are logged. */
class LateCallTest extends Scenario {
    private static final String HERE = "LateCallTest.java";

    private ActorContext<Act> leaked;
    private ActorRef<Act> plain;

    // For a moment after PostStop, Akka still lists the child and may lose its mail without a dead letter.
    private void awaitTermination(String child) {
        String name = journal.path(child).name();
        AtomicBoolean gone = new AtomicBoolean();
        await("the child's removal").until(() -> {
            inRoot(root ->
                    gone.set(root.akka().classicActorContext().child(name).isEmpty()));
            return gone.get();
        });
    }

    @Test
    void getSelfFromAnotherThreadKeepsAnActorThatIsStillThere() {
        inRoot(root -> root.spawnAndKeep("actor").tell(self -> leaked = self.akka()));
        assertStay("actor");

        plain = leaked.getSelf();
        inRoot(root -> root.forget("actor"));
        assertStayThroughJvmGc("actor");

        plain.tell(self -> self.note("in time"));
        plain = null;
        assertGoAfterJvmGc("actor");
        assertThat(journal.notes()).containsExactly("in time");
    }

    @Test
    void getSelfFromAnotherThreadLogsItsSiteAndTheFixIfItComesTooLate() {
        inRoot(root -> root.spawn("actor", self -> leaked = self.akka()));
        assertGo("actor");

        plain = leaked.getSelf();

        logs.expectError("getSelf()", HERE, "too late", journal.path("actor").toString(), "keepAlive");
    }

    @Test
    void afterGetChildrenAParentHoldsItsPlainChildrenPresentAndFuture() {
        inRoot(root -> root.spawnAndKeep("parent"));
        in("parent", parent -> {
            plain = parent.akka().spawnAnonymous(puppet("present", Act.NOTHING));
            assertThat(parent.akka().getChildren()).hasSize(1);
            plain = null;
            parent.akka().spawnAnonymous(puppet("future", Act.NOTHING));
        });
        assertStayThroughJvmGc("present", "future");

        in(
                "parent",
                parent -> parent.akka()
                        .getChildren()
                        .forEach(child -> child.<Act>unsafeUpcast().tell(self -> self.note("found"))));
        inRoot(root -> root.forget("parent"));

        assertGoAfterJvmGc("parent", "present", "future");
        assertThat(journal.notes()).containsExactly("found", "found");
    }

    @Test
    void getChildrenLogsItsSiteAndTheFixIfItComesTooLate() {
        inRoot(root -> {
            root.akka().spawnAnonymous(puppet("child", Act.NOTHING));
        });
        assertGoAfterJvmGc("child");
        awaitTermination("child");

        inRoot(root -> assertThat(root.akka().getChildren()).isEmpty());

        logs.expectError("getChildren", HERE, "too late", journal.path("child").toString(), "spawn(behavior, name)");
    }

    @Test
    void aDeadLetterToACollectedActorIsLoggedAndCounted() {
        inRoot(root -> root.spawn("actor"));
        assertGo("actor");
        awaitTermination("actor");

        send("actor", "by path");

        expectDeadLetterToCollectedActor();
        logs.expectError("java.lang.String", journal.path("actor").toString(), "has been collected", "actorSelection");
    }

    @Test
    void aReceiveTimeoutThatTheSchedulerDeliversLateIsNotReported() {
        long before = stats().deadLettersToCollectedActors();
        inRoot(root -> root.spawn("actor"));
        assertGo("actor");
        awaitTermination("actor");

        send("actor", ReceiveTimeout.getInstance());

        assertThat(stats().deadLettersToCollectedActors()).isEqualTo(before);
    }

    @Test
    void aDeadLetterToAnActorThatStoppedItselfIsNotOurs() {
        long before = stats().deadLettersToCollectedActors();
        inRoot(root -> root.spawnAndKeep("actor").tell(Puppet::stop));
        assertGo("actor");
        awaitTermination("actor");

        send("actor", "by path");
        inRoot(root -> root.get("actor").tell(Act.NOTHING));

        assertThat(stats().deadLettersToCollectedActors()).isEqualTo(before);
    }

    @Test
    void aDeadLetterThatTheCollectionSetOffIsNotReported() {
        inRoot(root -> {
            for (int i = 0; i < 100; i++) {
                Shapes.ring(root, "member", 2)
                        .tell(first -> first.onStop(self -> {
                            self.get("next").tell(next -> next.note("handled"));
                            self.note("sent");
                        }));
            }
        });

        assertGo("member");
        assertThat(journal.notes()).hasSize(100).containsOnly("sent");
    }
}
