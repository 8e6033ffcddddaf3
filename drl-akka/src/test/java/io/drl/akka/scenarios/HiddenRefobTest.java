package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.ManualTimeScenario;
import io.drl.akka.support.Puppet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The only refob to a client is in a place that Akka keeps for its holder, which itself stays throughout. */
class HiddenRefobTest extends ManualTimeScenario {
    private static final String SERVED = "served";

    private final CompletableFuture<String> first = new CompletableFuture<>();
    private final CompletableFuture<String> second = new CompletableFuture<>();
    private ActorRef<String> adapter;

    private static Act serve(Refob<Act> client) {
        return self -> client.tell(it -> it.note(SERVED));
    }

    private void hideClient(BiConsumer<Puppet, Refob<Act>> hide) {
        AtomicBoolean hidden = new AtomicBoolean();
        inRoot(root -> {
            Refob<Act> client = root.spawn("client");
            root.spawnAndKeep("holder").tell(self -> {
                hide.accept(self, client);
                hidden.set(true);
            });
        });
        await("the holder").untilTrue(hidden);
        assertStay("client");
    }

    private void assertClientIsServedAndGoes() {
        assertGo("client");
        assertThat(journal.notes()).containsExactly(SERVED);
        assertStay("holder");
    }

    @Test
    void inTheStash() {
        hideClient((holder, client) -> {
            holder.refob().tell(serve(client));
            holder.become(Behaviors.withStash(
                    10,
                    stash -> Behaviors.receiveMessage(message -> {
                        if (message.equals(Act.NOTHING)) {
                            return stash.unstashAll(holder);
                        }
                        stash.stash(message);
                        return Behaviors.same();
                    })));
        });

        send("holder", Act.NOTHING);

        assertClientIsServedAndGoes();
    }

    @Test
    void inATimersMessage() {
        hideClient((holder, client) -> holder.withTimers(timers -> timers.startSingleTimer(serve(client), DELAY)));

        passTimeUntil(SERVED);

        assertClientIsServedAndGoes();
    }

    @Test
    void inAReceiveTimeoutsMessage() {
        hideClient((holder, client) -> holder.akka().setReceiveTimeout(DELAY, self -> {
            self.akka().cancelReceiveTimeout();
            serve(client).perform(self);
        }));

        passTimeUntil(SERVED);

        assertClientIsServedAndGoes();
    }

    @Test
    void inAScheduledMessage() {
        hideClient((holder, client) ->
                holder.akka().scheduleOnce(DELAY, holder.akka().getSelf(), serve(client)));

        passTimeUntil(SERVED);

        assertClientIsServedAndGoes();
    }

    @Test
    void inAMessageToItsOwnPlainReference() {
        hideClient((holder, client) -> {
            holder.refob().tell(self -> gate.pass());
            holder.akka().getSelf().tell(serve(client));
        });

        gate.open();

        assertClientIsServedAndGoes();
    }

    @Test
    void inAPipeToSelfFunction() {
        hideClient((holder, client) -> holder.akka().pipeToSelf(first, (value, failure) -> serve(client)));

        first.complete("");

        assertClientIsServedAndGoes();
    }

    @Test
    void inAThenApplyOfAPipedFutureAndThenOfASecondOne() {
        hideClient((holder, client) -> holder.akka()
                .pipeToSelf(
                        first.thenApply(any -> client),
                        (found, failure) -> self ->
                                self.akka().pipeToSelf(second.thenApply(any -> found), (again, none) -> serve(again))));

        first.complete("");
        assertStay("client");
        second.complete("");

        assertClientIsServedAndGoes();
    }

    @Test
    void inAnAsksFunction() {
        hideClient((holder, client) -> holder.context()
                .ask(String.class, holder.refob(), DELAY, replyTo -> Act.NOTHING, (reply, failure) -> serve(client)));

        passTimeUntil(SERVED);

        assertClientIsServedAndGoes();
    }

    @Test
    void inAMessageAdapterUntilItIsReplaced() {
        hideClient((holder, client) -> adapter = holder.akka().messageAdapter(String.class, any -> serve(client)));
        adapter.tell("");
        awaitNotes(SERVED);
        assertStay("client");

        in("holder", self -> self.akka().messageAdapter(String.class, any -> Act.NOTHING));

        assertClientIsServedAndGoes();
    }

    @Test
    void inAWatchWithMessage() {
        hideClient((holder, client) -> holder.context().watchWith(holder.spawnAndKeep("watched"), serve(client)));

        in("holder", self -> self.forget("watched"));

        assertClientIsServedAndGoes();
    }

    @ParameterizedTest
    @EnumSource
    void inTheSupervisedSetupBeforeARestart(Supervision supervision) {
        inRoot(root -> {
            Refob<Act> client = root.spawn("client");
            AtomicInteger starts = new AtomicInteger();
            Act start = self -> {
                if (starts.incrementAndGet() == 2) {
                    serve(client).perform(self);
                }
            };
            root.keep(
                    "holder",
                    root.context().spawnAnonymous(supervision.around(puppet("holder", start), Supervision.restart())));
        });
        assertStay("holder", "client");

        send("holder", Act.CRASH);
        awaitNotes(SERVED);
        assertStay("holder", "client");

        inRoot(root -> root.forget("holder"));
        assertGo("holder", "client");
    }
}
