package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import io.drl.akka.support.Systems;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be made safe fails at its first use, and names the fix. */
class MisuseTest extends Scenario {
    private static final String[] WAYS_OUT = {"Refob.root", "Refob.external", "expose"};

    private static Refob<Act> shared;

    private final CompletableFuture<String> future = new CompletableFuture<>();
    private CompletableFuture<Void> callback;

    private void assertThrowsAndLogs(ThrowingCallable misuse, String... parts) {
        assertThatIllegalStateException().isThrownBy(misuse).withMessageContainingAll(parts);
        logs.expectError(parts);
    }

    @Test
    void tellingFromAFuturesCallbackPointsToPipeToSelf() {
        inRoot(root -> {
            Refob<Act> replyTo = root.spawnAndKeep("client");
            callback = future.thenAccept(result -> replyTo.tell(self -> self.note(result)));
        });

        future.complete("result");

        assertThatThrownBy(callback::join)
                .cause()
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("pipeToSelf");
        logs.expectError("pipeToSelf", journal.path("client").toString());
        assertStay("client");
        assertThat(journal.notes()).isEmpty();
    }

    @Test
    void aRefobThatCameThroughAPlainReferenceCannotBeUsed() {
        ActorRef<Act> plain = spawnTopLevel(puppet("recipient", Act.NOTHING));
        inRoot(root -> {
            Refob<Act> smuggled = root.spawnAndKeep("target");
            plain.tell(self -> self.keep("smuggled", smuggled));
        });

        in("recipient", self -> assertThrowsAndLogs(() -> self.get("smuggled").tell(Act.CRASH), WAYS_OUT));
    }

    @Test
    void aRefobFromAStaticFieldCannotBeUsedInAnyWay() {
        inRoot(root -> {
            shared = root.spawnAndKeep("target");
            root.spawnAndKeep("thief");
        });

        in("thief", self -> {
            assertThrowsAndLogs(() -> shared.tell(Act.CRASH), WAYS_OUT);
            assertThrowsAndLogs(() -> shared.expose(), WAYS_OUT);
            assertThrowsAndLogs(() -> self.context().watch(shared), WAYS_OUT);
            Refob<Act> stolen = shared;
            assertThrowsAndLogs(() -> self.refob().tell(it -> stolen.tell(Act.CRASH)), WAYS_OUT);
        });
    }

    @Test
    void aReleasedRefobCannotBeUsed() {
        inRoot(root -> root.context().release(root.spawnAndKeep("target")));
        assertGo("target");

        inRoot(root -> assertThrowsAndLogs(
                () -> root.get("target").tell(Act.CRASH),
                journal.path("root") + " ",
                journal.path("target").toString(),
                "released"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "drl.release                   | sometimes | automatic, manual",
                "drl.trace-every-message       | maybe     | on, off",
                "drl.force-gc-interval         | often     | off, or a duration",
                "drl.force-gc-interval         | -1 s      | off, or a duration",
                "drl.aggregator.min-delay      | 0 ms      | a duration from 1 ms",
                "drl.aggregator.max-delay      | 1 ms      | a duration from 5 ms",
                "drl.aggregator.spawn-headroom | 0         | auto, off, or a positive number",
                "drl.aggregator.spawn-headroom | -1        | auto, off, or a positive number",
                "drl.aggregator.spawn-headroom | lots      | auto, off, or a positive number",
                "drl.aggregator.spawn-headroom | [1]       | auto, off, or a positive number",
                "drl.trace.budget              | 0         | a positive number",
                "drl.trace.untraced-types      | 7         | a list of type names"
            })
    void aWrongSettingFailsTheStart(String key, String value, String allowed) {
        assertThatThrownBy(() -> Systems.start(key + " = " + value)).hasMessageContainingAll(key, allowed);
    }

    @Test
    void refobRootRefusesAnUnmanagedActor() {
        assertRefusedAsRoot(spawnTopLevel(Behaviors.ignore()));
    }

    @Test
    void refobRootRefusesARouter() {
        assertRefusedAsRoot(spawnTopLevel(Routers.pool(2, puppet("routee", Act.NOTHING))));
    }

    @Test
    void refobRootRefusesAManagedChild() {
        inRoot(root -> assertRefusedAsRoot(root.spawn("child").expose()));
    }

    private static void assertRefusedAsRoot(ActorRef<?> actor) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Refob.root(actor))
                .withMessageContainingAll(actor.path().toString(), "Refob.external");
    }

    @Test
    void postStopCannotHandOutAMemberOfItsDeadCycleButCanSendPlainData() {
        inRoot(root -> {
            Refob<Act> live = root.refob();
            Shapes.ring(root, "member", 2)
                    .tell(first -> first.onStop(self -> {
                        Refob<Act> next = self.get("next");
                        assertThrowsAndLogs(() -> live.tell(it -> next.tell(Act.CRASH)), "being collected", "PostStop");
                        live.tell(it -> it.note("farewell"));
                    }));
        });

        assertGo("member");
        awaitNotes("farewell");
    }
}
