package io.drl.akka.support;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ManualTime;
import java.time.Duration;

/** A scenario in which Akka's scheduler moves only when the test says so. */
public abstract class ManualTimeScenario extends Scenario {
    /** The delay of whatever a test schedules. */
    protected static final Duration DELAY = Duration.ofSeconds(1);

    @Override
    protected String settings() {
        return "akka.scheduler.implementation = akka.testkit.ExplicitlyTriggeredScheduler\n";
    }

    protected final void passTime() {
        ManualTime.get(kit.system()).timePasses(DELAY);
    }

    protected final void passTimeUntil(String note) {
        Patience.await("a note, with time passing").untilAsserted(() -> {
            passTime();
            assertThat(journal.notes()).contains(note);
        });
    }
}
