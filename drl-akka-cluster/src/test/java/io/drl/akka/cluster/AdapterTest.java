package io.drl.akka.cluster;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import org.junit.jupiter.api.Test;

/** {@code DrlContext.messageAdapter}, from another node. */
class AdapterTest extends ClusterScenario {
    record Answer(String text, Refob<Act> from) implements Wire {}

    @Test
    @SuppressWarnings("unchecked")
    void itHoldsItsActorAndTracksTheRefobsSentThroughIt() {
        in(
                "root0",
                root -> root.spawn("client", client -> {
                    Refob<Answer> adapter = client.context().messageAdapter(Answer.class, answer -> self -> {
                        self.note("got " + answer.text());
                        answer.from().tell(it -> it.note("thanked"));
                    });
                    root(1).tell(server -> {
                        server.keep("replyTo", adapter);
                        server.note("asked");
                    });
                }));
        awaitNotes("asked");
        assertStay("client");
        in("root1", server -> {
            server.get("replyTo", Refob.class).tell(new Answer("42", server.spawn("helper")));
            server.forget("replyTo");
        });
        awaitNotes("got 42", "thanked");
        assertGo("client", "helper");
    }
}
