package io.drl.akka.safety;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Scenario;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A collection never causes a death pact, however the watcher got its reference and whatever it is doing. */
class DeathPactTest extends Scenario {
    private static final String TERMINATED = "terminated";
    private static final String STARTED = "started";

    private final AtomicReference<ActorRef<?>> handedOver = new AtomicReference<>();

    @Test
    void aPlainWatchOnAMessageAdapterHoldsItsActor() {
        inRoot(root -> root.spawnAndKeep("subscriber"));
        in("subscriber", self -> handedOver.set(self.akka().messageAdapter(String.class, any -> Act.NOTHING)));
        assertWatchHoldsSubscriber(self -> self.akka().watch(handedOver.getAndSet(null)));
    }

    @Test
    void aWatchThroughAnExternalRefobHoldsTheManagedActorBehindIt() {
        inRoot(root -> handedOver.set(root.spawnAndKeep("subscriber").expose()));
        assertWatchHoldsSubscriber(self -> self.context().watch(Refob.external(handedOver.getAndSet(null))));
    }

    private void assertWatchHoldsSubscriber(Act watch) {
        inRoot(root -> root.spawnAndKeep("watcher"));
        in("watcher", watch);
        inRoot(root -> root.forget("subscriber"));
        assertStayThroughJvmGc("subscriber", "watcher");

        in("watcher", self -> self.stop());
        assertGoAfterJvmGc("subscriber");
    }

    @Test
    void duringARestartThatWaitsForAChild() {
        collectWatchedActorDuringRestart(SupervisorStrategy.restart(), Act.NOTHING);
        assertThat(journal.notes()).containsExactly(STARTED, STARTED);
    }

    @Test
    void duringARestartThatWaitsForAChildAfterItsBackoff() {
        Duration none = Duration.ofNanos(1);
        collectWatchedActorDuringRestart(SupervisorStrategy.restartWithBackoff(none, none, 0), Act.NOTHING);
        assertThat(journal.notes()).containsExactly(STARTED, STARTED);
    }

    @Test
    void theSignalStillComesAfterSuchARestart() {
        collectWatchedActorDuringRestart(
                SupervisorStrategy.restart(), self -> self.onTerminated(it -> it.note(TERMINATED)));
        assertThat(journal.notes()).containsExactly(STARTED, STARTED, TERMINATED);
    }

    private void collectWatchedActorDuringRestart(SupervisorStrategy strategy, Act start) {
        inRoot(root -> root.keep(
                "watcher",
                root.context()
                        .spawnAnonymous(Behaviors.supervise(puppet("watcher", self -> {
                                    self.note(STARTED);
                                    start.perform(self);
                                }))
                                .onFailure(Crash.class, strategy.withLoggingEnabled(false)))));
        in("watcher", self -> self.spawnAndKeep("child"));
        inRoot(root -> {
            Refob<Act> watched = root.spawnAndKeep("watched");
            root.get("watcher").tell(self -> {
                self.context().watch(watched);
                self.get("child").tell(child -> gate.pass());
            });
        });
        gate.awaitReached();
        send("watcher", Act.CRASH);
        assertSurvive("watched");

        inRoot(root -> root.forget("watched"));
        assertGo("watched");
        assertSurvive("watcher");
        gate.open();
        assertGo("child");
        assertStay("watcher");
    }
}
