package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.pattern.StatusReply;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.ManualTimeScenario;
import io.drl.akka.support.Puppet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An ask holds the asker, and its friend, until the reply or the timeout has been handled. */
class AskTest extends ManualTimeScenario {
    private static final String TIMED_OUT = "TimeoutException";

    private record Answer(Refob<Act> gift) {}

    private void dropAsker(Act ask) {
        inRoot(root -> {
            Refob<Act> backend = root.spawnAndKeep("backend");
            Refob<Act> friend = root.spawn("friend");
            root.spawn("asker", self -> {
                        self.keep("backend", backend);
                        self.keep("friend", friend);
                    })
                    .tell(ask);
        });
        assertStay("asker", "friend", "backend");
    }

    private static Act report(Object reply, Throwable failure) {
        String note = failure == null ? reply.toString() : failure.getClass().getSimpleName();
        return self -> self.get("friend").tell(friend -> friend.note(note));
    }

    private static Act keepReplyTo(Object replyTo) {
        return backend -> backend.keep("replyTo", replyTo);
    }

    @SuppressWarnings("unchecked")
    private static void reply(Puppet backend, Object reply) {
        backend.get("replyTo", Refob.class).tell(reply);
    }

    private void assertBothGoAfter(String note) {
        assertGo("asker", "friend");
        assertThat(journal.notes()).containsExactly(note);
        assertStay("backend");
    }

    private static void askForAGift(Puppet asker) {
        asker.context().ask(Answer.class, asker.get("backend"), DELAY, AskTest::keepReplyTo, (answer, failure) -> {
            return answer == null ? report(null, failure) : self -> self.keep("gift", answer.gift());
        });
    }

    private static void askPlainly(Puppet asker, boolean backendKeepsIt) {
        asker.akka()
                .ask(
                        String.class,
                        asker.get("backend").expose(),
                        DELAY,
                        replyTo -> backendKeepsIt ? keepReplyTo(replyTo) : Act.NOTHING,
                        AskTest::report);
    }

    private static void askWithStatus(Puppet asker) {
        asker.context().askWithStatus(String.class, asker.get("backend"), DELAY, AskTest::keepReplyTo, AskTest::report);
    }

    @Test
    void theReplyLetsGoThoughTheBackendKeepsItsRefob() {
        dropAsker(self ->
                self.context().ask(String.class, self.get("backend"), DELAY, AskTest::keepReplyTo, AskTest::report));

        in("backend", backend -> reply(backend, "yes"));

        assertBothGoAfter("yes");
    }

    @ParameterizedTest(name = "the backend keeps the refob: {0}")
    @ValueSource(booleans = {true, false})
    void theTimeoutLetsGo(boolean backendKeepsIt) {
        dropAsker(self -> self.context()
                .ask(
                        String.class,
                        self.get("backend"),
                        DELAY,
                        replyTo -> backendKeepsIt ? keepReplyTo(replyTo) : Act.NOTHING,
                        AskTest::report));

        passTimeUntil(TIMED_OUT);

        assertBothGoAfter(TIMED_OUT);
    }

    @Test
    @SuppressWarnings("unchecked")
    void theReplyToAPlainAskLetsGo() {
        dropAsker(self -> askPlainly(self, true));

        in("backend", backend -> backend.get("replyTo", ActorRef.class).tell("yes"));

        assertBothGoAfter("yes");
    }

    @ParameterizedTest(name = "the backend keeps the reference: {0}")
    @ValueSource(booleans = {true, false})
    void theTimeoutOfAPlainAskLetsGo(boolean backendKeepsIt) {
        dropAsker(self -> askPlainly(self, backendKeepsIt));

        passTimeUntil(TIMED_OUT);

        assertBothGoAfter(TIMED_OUT);
    }

    @Test
    void aRefobInTheReplyIsTracked() {
        inRoot(root -> {
            root.spawnAndKeep("backend");
            askForAGift(root);
        });
        assertStay("backend");

        in("backend", backend -> reply(backend, new Answer(backend.spawn("gift"))));
        assertStay("gift");

        inRoot(root -> {
            root.get("gift").tell(gift -> gift.note("used"));
            root.forget("gift");
        });
        assertGo("gift");
        assertThat(journal.notes()).containsExactly("used");
    }

    @Test
    void aRefobInAReplyToACollectedAskerHoldsNothing() {
        dropAsker(AskTest::askForAGift);
        passTimeUntil(TIMED_OUT);
        assertBothGoAfter(TIMED_OUT);

        in("backend", backend -> reply(backend, new Answer(backend.spawn("gift"))));

        assertGo("gift");
    }

    @Test
    void aRefobInALateReplyToALiveAskerHoldsNothing() {
        inRoot(root -> {
            root.spawnAndKeep("backend");
            root.spawnAndKeep("friend");
            askForAGift(root);
        });
        passTimeUntil(TIMED_OUT);

        in("backend", backend -> reply(backend, new Answer(backend.spawn("gift"))));

        assertGo("gift");
    }

    @Test
    void aSuccessfulStatusLetsGo() {
        dropAsker(AskTest::askWithStatus);

        in("backend", backend -> reply(backend, StatusReply.success("yes")));

        assertBothGoAfter("yes");
    }

    @Test
    void anErrorStatusLetsGo() {
        dropAsker(AskTest::askWithStatus);

        in("backend", backend -> reply(backend, StatusReply.error("no")));

        assertBothGoAfter("ErrorMessage");
    }

    @Test
    void aStatusThatNeverComesLetsGo() {
        dropAsker(AskTest::askWithStatus);

        passTimeUntil(TIMED_OUT);

        assertBothGoAfter(TIMED_OUT);
    }
}
