package io.drl.akka.cluster.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.drl.akka.support.Slow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** {@code -Ddrl.chaos.minutes=N} picks the long run, and {@code -Ddrl.chaos.seed=S} seeds either. */
class ChaosTest {
    private static final String MINUTES = "drl.chaos.minutes";

    private final long seed = Long.getLong("drl.chaos.seed", 1);
    private final Random random = new Random(seed);
    private int rounds;

    @BeforeAll
    static void needsKill() {
        assumeTrue(Jvm.canSignal(), "there is no sh with kill");
    }

    @Test
    @DisabledIfSystemProperty(named = MINUTES, matches = ".+")
    @DisabledIfSystemProperty(named = Slow.FLAG, matches = "true")
    void threeNodesOutliveAKill() throws IOException {
        try (Fleet fleet = new Fleet("kill", seed)) {
            fleet.growTo(3);
            suffer(fleet, Fault.KILL);
            assertThatALateMessageIsNoticed(fleet.nodes().get(0));
        }
    }

    /** Two of these faults cost a node, and each needs three. */
    @Test
    @Slow
    void fourNodesOutliveFourFaults() throws IOException {
        try (Fleet fleet = new Fleet("short", seed)) {
            fleet.growTo(4);
            for (Fault fault : List.of(Fault.PAUSE, Fault.KILL, Fault.HEALED_PARTITION, Fault.DECIDED_PARTITION)) {
                suffer(fleet, fault);
            }
            assertThatALateMessageIsNoticed(fleet.nodes().get(0));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = MINUTES, matches = ".+")
    void threeNodesOutliveEveryFaultAgainAndAgain() throws IOException {
        long end = Report.now() + (long) (Double.parseDouble(System.getProperty(MINUTES)) * 60_000);
        try (Fleet fleet = new Fleet("long", seed)) {
            List<Fault> deck = new ArrayList<>();
            do {
                if (deck.isEmpty()) {
                    deck.addAll(List.of(Fault.values()));
                    Collections.shuffle(deck, random);
                }
                fleet.growTo(3);
                suffer(fleet, deck.remove(0));
            } while (Report.now() < end);
            System.out.printf(
                    "Seed %d: %d faults, %d steps, %d workers, %d third-party refobs%n",
                    seed,
                    rounds,
                    fleet.total(Report.Work::handled),
                    fleet.total(Report.Work::spawned),
                    fleet.total(work -> work.thirdParty().values().stream().reduce(0L, Long::sum)));
        }
    }

    private void suffer(Fleet fleet, Fault fault) throws IOException {
        long owed = fleet.total(Report.Work::owed);
        List<Jvm> nodes = fleet.nodes();
        for (Jvm victim : fault == Fault.ROLLING_RESTART ? nodes : List.of(nodes.get(random.nextInt(nodes.size())))) {
            fleet.growTo(nodes.size());
            System.out.println(fault + ": " + new Round("round" + ++rounds, fleet, victim).run(fault));
        }
        long calledOff = Report.now();
        fleet.awaitOnlyRoots();
        System.out.println("  only the roots were left " + (Report.now() - calledOff) + " ms after the work's end");
        if (fault == Fault.PAUSE) {
            Fleet.await("every step, since a slow message is not lost").untilAsserted(() -> {
                fleet.awaitOnlyRoots();
                assertThat(fleet.total(Report.Work::owed)).isLessThanOrEqualTo(owed);
            });
        } else if (fault == Fault.HEALED_PARTITION) {
            assertThat(fleet.total(Report.Work::owed)).as("steps lost").isGreaterThan(owed);
        }
    }

    private static void assertThatALateMessageIsNoticed(Jvm node) {
        node.tell("plant", "unheld", Way.REFOB.name());
        Fleet.await("its end").until(() -> node.report().wards().stopped().containsKey("unheld"));
        assertThatIllegalStateException()
                .isThrownBy(() -> Fleet.await("a complaint").until(() -> node.tell("ping-by-path", "unheld") == null))
                .withMessageContaining("/keeper/unheld");
    }
}
