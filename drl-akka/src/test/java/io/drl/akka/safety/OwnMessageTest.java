package io.drl.akka.safety;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** The refobs in a message that an actor sends to its own plain reference are state until it is handled. */
class OwnMessageTest extends Scenario {
    @Test
    void evenIfAWatchWasHoldingTheTargetWhenItWasSent() {
        inRoot(root -> {
            Refob<Act> client = root.spawn("client");
            root.spawnAndKeep("holder").tell(self -> {
                self.akka().watch(client.expose());
                self.akka().getSelf().tell(it -> client.tell(served -> served.note("served")));
                self.akka().unwatch(client.expose());
                gate.pass();
            });
        });
        gate.awaitReached();
        assertSurvive("client");
        gate.open();
        awaitNotes("served");
        assertGoAfterJvmGc("client");
    }

    @Test
    void alsoThroughItsOwnMessageAdapter() {
        record Answer(Refob<Act> client) {}
        inRoot(root -> {
            Refob<Act> client = root.spawn("client");
            root.spawnAndKeep("holder").tell(self -> {
                self.akka().getSelf().tell(it -> gate.pass());
                self.akka()
                        .messageAdapter(
                                Answer.class, answer -> it -> answer.client().tell(each -> each.note("served")))
                        .tell(new Answer(client));
            });
        });
        gate.awaitReached();
        assertSurvive("client");
        gate.open();
        awaitNotes("served");
        assertGo("client");
    }
}
