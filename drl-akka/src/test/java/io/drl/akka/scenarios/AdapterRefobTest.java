package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** {@code DrlContext.messageAdapter}. */
class AdapterRefobTest extends Scenario {
    record Answer(String text, Refob<Act> from) {}

    private static Refob<Answer> adapterOf(Puppet client) {
        return client.context().messageAdapter(Answer.class, answer -> self -> {
            self.note("got " + answer.text());
            answer.from().tell(it -> it.note("thanked"));
        });
    }

    @SuppressWarnings("unchecked")
    private static Refob<Answer> replyTo(Puppet server) {
        return server.get("replyTo", Refob.class);
    }

    private void giveTheServerAnAdapter() {
        inRoot(root -> {
            Refob<Act> server = root.spawnAndKeep("server");
            root.spawn("client", client -> {
                Refob<Answer> adapter = adapterOf(client);
                server.tell(it -> {
                    it.keep("replyTo", adapter);
                    it.note("asked");
                });
            });
        });
        awaitNotes("asked");
    }

    @Test
    void holdsItsActorAndTracksTheRefobsSentThroughIt() {
        giveTheServerAnAdapter();
        assertStay("client");
        in("server", server -> {
            replyTo(server).tell(new Answer("42", server.spawn("helper")));
            server.forget("replyTo");
        });
        awaitNotes("got 42", "thanked");
        assertGo("client", "helper");
    }

    @Test
    void canBeReleased() {
        giveTheServerAnAdapter();
        in("server", server -> server.context().release(replyTo(server)));
        assertGo("client");
        in(
                "server",
                server -> assertThatThrownBy(() -> replyTo(server).tell(new Answer("late", server.refob())))
                        .hasMessageContaining("does not hold"));
        logs.expectError("does not hold");
    }

    @Test
    void canBeExposed() {
        AtomicReference<ActorRef<Answer>> plain = new AtomicReference<>();
        giveTheServerAnAdapter();
        in("server", server -> {
            plain.set(replyTo(server).expose());
            assertThat(plain.get().path()).isEqualTo(replyTo(server).path());
            server.forget("replyTo");
        });
        assertStayThroughJvmGc("client");
        plain.getAndSet(null).tell(new Answer("42", Refob.root(rootRef)));
        awaitNotes("got 42", "thanked");
        assertGoAfterJvmGc("client");
    }

    @Test
    void canBeWatchedWithoutHoldingItsActor() {
        giveTheServerAnAdapter();
        in("server", server -> {
            server.context().watchWith(replyTo(server), it -> it.note("client gone"));
            server.forget("replyTo");
        });
        awaitNotes("client gone");
        inRoot(root -> root.forget("server"));
        assertGo("server");
    }

    @Test
    void itsWatcherStaysWhileItsActorIsLive() {
        inRoot(root -> {
            Refob<Act> watcher = root.spawn("watcher");
            root.spawnAndKeep("client").tell(client -> {
                Refob<Answer> adapter = adapterOf(client);
                Refob<Act> itself = client.refob();
                watcher.tell(it -> {
                    it.context().watchWith(adapter, told -> told.note("client gone"));
                    it.context().watch(itself);
                    it.context().unwatch(itself);
                });
            });
        });
        assertStay("watcher");
        in("client", Puppet::stop);
        awaitNotes("client gone");
        assertGo("watcher");
    }

    @Test
    void isEqualToTheActorsOtherAdaptersOnly() {
        inRoot(root -> {
            Refob<String> other = root.context().messageAdapter(String.class, text -> Act.NOTHING);
            assertThat((Object) adapterOf(root))
                    .isEqualTo(other)
                    .hasSameHashCodeAs(other)
                    .isNotEqualTo(root.refob());
        });
    }
}
