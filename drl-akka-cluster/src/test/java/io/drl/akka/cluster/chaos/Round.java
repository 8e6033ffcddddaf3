package io.drl.akka.cluster.chaos;

import static io.drl.akka.cluster.chaos.Fleet.await;
import static io.drl.akka.cluster.chaos.Fleet.awaitAll;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * One node's fault under load. The first of the other nodes is home to two sets of wards: one that only the victim
 * holds, and one that the victim has also passed to a second node, the heir. A set has a ward for each {@link Way}.
 */
final class Round {
    /** A little more than a round of tickets takes. */
    private static final Duration BETWEEN_COLLECTIONS = Duration.ofMillis(120);

    private final Fleet fleet;
    private final Jvm victim;
    private final List<Jvm> others;
    private final Jvm home;
    private final Jvm heir;
    private final String held;
    private final String passed;
    private final String control;

    /** The name must be new to the fleet. */
    Round(String name, Fleet fleet, Jvm victim) {
        this.fleet = fleet;
        this.victim = victim;
        others = fleet.nodes().stream().filter(node -> node != victim).toList();
        home = others.get(0);
        heir = others.get(1);
        held = name + "-held";
        passed = name + "-passed";
        control = name + "-control";
    }

    /** Brings about the fault and its end, checks the wards, and says what became of them. The workload goes on. */
    String run(Fault fault) throws IOException {
        fleet.work();
        plant(held, victim);
        plant(passed, victim, heir);
        fleet.awaitCrossings();
        switch (fault) {
            case PAUSE, LONG_PAUSE -> victim.pause();
            case HEALED_PARTITION, DECIDED_PARTITION -> link("cut");
            case KILL, RESTART -> victim.close();
            case ROLLING_RESTART -> victim.tell("leave");
        }
        if (fault != Fault.ROLLING_RESTART) {
            checkWhileUnreachable();
        }
        return fault == Fault.PAUSE || fault == Fault.HEALED_PARTITION ? recover() : remove(fault);
    }

    private void checkWhileUnreachable() {
        awaitAll(
                "the victim's unreachability",
                others,
                report -> assertThat(report.view().unreachable()).contains(victim.name()));
        // That these go shows that the collector is at work, and has had its chance at the others.
        plant(control, heir);
        pingAndDrop(control, heir);
        awaitStop(wards(control), heir);
        assertRunning(held);
        assertRunning(passed);
    }

    private String recover() throws IOException {
        victim.resume();
        link("mend");
        fleet.awaitWhole();
        fleet.awaitCrossings();
        pingAndDrop(held, victim);
        victim.tell("drop", wards(passed));
        awaitStop(wards(held), victim);
        pingAndDrop(passed, heir);
        awaitStop(wards(passed), victim, heir);
        return "what it held stayed";
    }

    private String remove(Fault fault) throws IOException {
        fleet.forget(victim);
        switch (fault) {
            case KILL -> home.tell("down", victim.address());
            case RESTART -> fleet.restart(victim);
            case DECIDED_PARTITION -> {
                victim.tell("start-resolver");
                resolve();
            }
            case LONG_PAUSE -> resolve();
            default -> {}
        }
        awaitRemoval();
        awaitStop(wards(held));
        if (fault == Fault.LONG_PAUSE) {
            // It wakes up believing that it is a member, and sends to actors that have been collected.
            victim.resume();
            victim.tell("ping", Way.REFOB.ward(held));
            victim.tell("start-resolver");
        }
        if (fault != Fault.KILL && fault != Fault.RESTART) {
            await("the victim's shutdown").until(() -> victim.report().view().terminated());
            victim.close();
            others.forEach(node -> node.tell("mend", victim.address()));
        }
        fleet.awaitWhole();
        pingAndDrop(passed, heir);
        awaitStop(wards(passed), heir);
        Report report = home.last();
        long millis = report.wards().stopped().get(Way.REFOB.ward(held))
                - report.view().removed().get(victim.name());
        return "what it held went " + millis + " ms after its removal";
    }

    private void resolve() {
        others.forEach(node -> node.tell("start-resolver"));
        awaitRemoval();
        others.forEach(node -> node.tell("stop-resolver"));
    }

    private void awaitRemoval() {
        awaitAll(
                "the victim's removal",
                others,
                report -> assertThat(report.view().removed()).containsKey(victim.name()));
    }

    private void link(String command) {
        others.forEach(node -> victim.tell(command, node.address()));
        others.forEach(node -> node.tell(command, victim.address()));
    }

    private static List<String> wards(String set) {
        return Stream.of(Way.values()).map(way -> way.ward(set)).toList();
    }

    private void plant(String set, Jvm... holders) {
        List<String> route =
                Stream.of(holders).map(node -> node.last().keeper()).toList();
        for (Way way : Way.values()) {
            home.tell("plant", way.ward(set), way.name(), String.join(" ", route));
        }
        awaitAll(
                "the arrival of " + set,
                List.of(holders),
                report -> assertThat(report.wards().held()).containsAll(wards(set)));
    }

    /** The wards must still answer to their last holder, which then drops them. */
    private void pingAndDrop(String set, Jvm holder) {
        holder.tell("ping", wards(set));
        await("a ping to " + set).until(() -> home.report().wards().pinged().containsAll(wards(set)));
        assertRunning(set);
        holder.tell("drop", wards(set));
    }

    private void assertRunning(String set) {
        assertThat(home.report().wards().stopped().keySet()).doesNotContainAnyElementsOf(wards(set));
    }

    /** Only the JVMs can end a lease: first those of the former holders, and then the home's. */
    private void awaitStop(List<String> wards, Jvm... holders) {
        await("the end of " + wards).pollInterval(BETWEEN_COLLECTIONS).untilAsserted(() -> {
            if (!home.report().wards().stopped().keySet().containsAll(wards)) {
                Stream.of(holders).forEach(node -> node.tell("gc"));
                assertThat(home.tell("gc").wards().stopped().keySet()).containsAll(wards);
            }
        });
    }
}
