package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.StashOverflowException;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** A message that Akka drops leaves neither a refob unreleased nor a count open. */
class DroppedMessageTest extends Scenario {
    private static void sendCargo(Puppet root, String role) {
        Refob<Act> cargo = Shapes.ring(root, role, 2);
        root.get("recipient").tell(self -> cargo.tell(it -> it.note(role)));
    }

    private void assertRecipientCanStillGo() {
        assertStay("recipient");
        inRoot(root -> root.forget("recipient"));
        assertGo("recipient");
    }

    @Test
    void byAFullMailbox() {
        inRoot(root -> root.keep(
                        "recipient",
                        root.context().spawnAnonymous(puppet("recipient", Act.NOTHING), MailboxSelector.bounded(1)))
                .tell(self -> gate.pass()));
        gate.awaitReached();
        inRoot(root -> {
            sendCargo(root, "queued");
            sendCargo(root, "dropped");
            root.get("recipient").tell(Act.CRASH);
        });

        gate.open();

        assertGo("queued", "dropped");
        assertThat(journal.notes()).containsExactly("queued");
        assertRecipientCanStillGo();
    }

    @Test
    void byAFullStash() {
        inRoot(root -> {
            root.spawnAndKeep("recipient").tell(DroppedMessageTest::stashOneMessage);
            sendCargo(root, "stashed");
            sendCargo(root, "dropped");
        });
        assertGo("dropped");
        assertStay("stashed");

        send("recipient", Act.NOTHING);

        assertGo("stashed");
        assertThat(journal.notes()).containsExactly("overflow", "stashed");
        assertRecipientCanStillGo();
    }

    private static void stashOneMessage(Puppet self) {
        self.become(Behaviors.withStash(
                1,
                stash -> Behaviors.receiveMessage(message -> {
                    if (message.equals(Act.NOTHING)) {
                        return stash.unstashAll(self);
                    }
                    try {
                        stash.stash(message);
                    } catch (StashOverflowException e) {
                        self.note("overflow");
                    }
                    return Behaviors.same();
                })));
    }

    @Test
    void asUnhandled() {
        inRoot(root -> {
            root.spawnAndKeep("recipient")
                    .tell(self -> self.become(
                            Behaviors.receiveMessage(act -> act.equals(Act.NOTHING) ? self : Behaviors.unhandled())));
            sendCargo(root, "dropped");
            root.get("recipient").tell(Act.NOTHING);
        });

        assertGo("dropped");
        assertThat(journal.notes()).isEmpty();
        assertRecipientCanStillGo();
    }
}
