package io.drl.akka.support;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import io.drl.akka.DRL;
import io.drl.akka.Untraced;
import io.drl.akka.monitor.CollectorStats;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A test on a real actor system, which starts with one {@link Puppet}, the root. It runs twice, the second time with
 * a trace after every message. Afterwards no dead letter may have reached a collected actor, and nothing may have
 * been logged that the test did not expect.
 *
 * <p>Lambdas may capture the test: the collector does not look into it, so its fields hold no actor.
 */
@Untraced
@ParameterizedClass(name = "trace-every-message = {0}")
@ValueSource(strings = {"off", "on"})
public abstract class Scenario {
    private static final Systems SYSTEMS = new Systems();

    protected final Journal journal = new Journal();
    protected final Gate gate = new Gate();
    protected Logs logs;
    protected ActorTestKit kit;
    protected ActorRef<Act> rootRef;

    @Parameter
    protected String traceEveryMessage;

    private final List<ActorRef<?>> topLevel = new ArrayList<>();
    private long deadLettersAllowed;

    /** What this class adds to the system's settings. */
    protected String settings() {
        return "";
    }

    private String allSettings() {
        return "drl.trace-every-message = " + traceEveryMessage + "\n" + settings();
    }

    @BeforeEach
    final void startRoot() {
        kit = SYSTEMS.get(allSettings());
        logs = new Logs();
        deadLettersAllowed = stats().deadLettersToCollectedActors();
        rootRef = spawnTopLevel(puppet("root", Act.NOTHING));
    }

    @AfterEach
    final void checkThatNothingWentWrong() {
        boolean clean = false;
        try {
            gate.open();
            topLevel.forEach(actor -> kit.stop(actor, Patience.LIMIT));
            logs.assertNothingElse(kit.system());
            assertThat(stats().deadLettersToCollectedActors())
                    .as("dead letters to collected actors")
                    .isEqualTo(deadLettersAllowed);
            await("the last managed actor's end")
                    .untilAsserted(() -> assertThat(stats().managedActors()).isZero());
            clean = true;
        } finally {
            logs.close();
            if (!clean) {
                SYSTEMS.discard(allSettings());
            }
        }
    }

    @AfterAll
    static void stopSystems() {
        SYSTEMS.close();
    }

    protected final Behavior<Act> puppet(String role, Act start) {
        return Puppet.create(journal, role, start);
    }

    /** Spawns a root or an unmanaged actor, which is stopped after the test. */
    protected final <T> ActorRef<T> spawnTopLevel(Behavior<T> behavior) {
        ActorRef<T> actor = kit.spawn(behavior);
        topLevel.add(actor);
        return actor;
    }

    protected final CollectorStats stats() {
        return DRL.get(kit.system()).stats();
    }

    protected final void expectDeadLetterToCollectedActor() {
        deadLettersAllowed++;
    }

    /** Sends a message by path, which holds nothing. */
    protected final void send(String role, Object message) {
        kit.system().classicSystem().actorSelection(journal.path(role)).tell(message, akka.actor.ActorRef.noSender());
    }

    /** Has an actor perform this, and waits until it has. What it throws fails the test. */
    protected final void in(String role, Act act) {
        Errand errand = new Errand(act, new CompletableFuture<>());
        send(role, errand);
        errand.done().orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS).join();
    }

    protected final void inRoot(Act act) {
        in("root", act);
    }

    @Untraced
    private record Errand(Act act, CompletableFuture<Void> done) implements Act {
        @Override
        public void perform(Puppet self) {
            try {
                act.perform(self);
                done.complete(null);
            } catch (Exception | AssertionError e) {
                done.completeExceptionally(e);
            }
        }
    }

    protected final void collectNow() {
        DRL.get(kit.system()).collectNow();
    }

    /** These actors outlast two collections. For those that cannot answer just now. */
    protected final void assertSurvive(String... roles) {
        List.of(roles).forEach(journal::path);
        collectNow();
        collectNow();
        assertNoneStopped(roles);
    }

    /** These puppets outlast three collections, and still answer. */
    protected final void assertStay(String... roles) {
        assertSurvive(roles);
        for (String role : roles) {
            in(role, Act.NOTHING);
        }
        // The question woke them. They must not need that to go later.
        collectNow();
        assertNoneStopped(roles);
    }

    /** As {@link #assertStay}, after the JVM has ended the leases that it can. */
    protected final void assertStayThroughJvmGc(String... roles) {
        endUnreachableLeases();
        assertStay(roles);
    }

    /** Returns once a lease that is unreachable now has ended, as shown by an actor that has no other hold. */
    protected final void endUnreachableLeases() {
        inRoot(root -> root.spawn("canary").expose());
        assertGoAfterJvmGc("canary");
    }

    /** Every actor in these roles gets {@code PostStop}, with no help. */
    protected final void assertGo(String... roles) {
        await("PostStop").untilAsserted(() -> assertAllStopped(roles));
    }

    protected final void assertGoAfterJvmGc(String... roles) {
        await("PostStop, with the JVM collecting").untilAsserted(() -> {
            System.gc();
            collectNow();
            assertAllStopped(roles);
        });
    }

    protected final void awaitNotes(String... notes) {
        await("notes").untilAsserted(() -> assertThat(journal.notes()).contains(notes));
    }

    private void assertNoneStopped(String[] roles) {
        for (String role : roles) {
            assertThat(journal.stoppedCount(role)).as("stops of %s", role).isZero();
        }
    }

    private void assertAllStopped(String[] roles) {
        for (String role : roles) {
            assertThat(journal.stoppedCount(role))
                    .as("stops of %s", role)
                    .isPositive()
                    .isEqualTo(journal.createdCount(role));
        }
    }
}
