package io.drl.akka.cluster.chaos;

import static io.drl.akka.cluster.chaos.Fleet.await;
import static io.drl.akka.cluster.chaos.Fleet.awaitAll;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * One node's fault under load. The first of the other nodes is home to two wards: one that only the victim holds, and
 * one that the victim has also passed to a second node, the heir.
 */
final class Round {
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
        // That this one goes shows that the collector is at work, and has had its chance at the other two.
        plant(control, heir);
        pingAndDrop(control, heir);
        assertThat(home.report().wards().stopped()).doesNotContainKeys(held, passed);
    }

    private String recover() throws IOException {
        victim.resume();
        link("mend");
        fleet.awaitWhole();
        fleet.awaitCrossings();
        pingAndDrop(held, victim);
        victim.tell("drop", passed);
        pingAndDrop(passed, heir);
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
        awaitStop(held);
        if (fault == Fault.LONG_PAUSE) {
            // It wakes up believing that it is a member, and sends to actors that have been collected.
            victim.resume();
            victim.tell("ping", held);
            victim.tell("start-resolver");
        }
        if (fault != Fault.KILL && fault != Fault.RESTART) {
            await("the victim's shutdown").until(() -> victim.report().view().terminated());
            victim.close();
            others.forEach(node -> node.tell("mend", victim.address()));
        }
        fleet.awaitWhole();
        pingAndDrop(passed, heir);
        Report report = home.last();
        long millis =
                report.wards().stopped().get(held) - report.view().removed().get(victim.name());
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

    private void plant(String ward, Jvm... holders) {
        home.tell(Stream.concat(
                        Stream.of("plant", ward),
                        Stream.of(holders).map(node -> node.last().keeper()))
                .toArray(String[]::new));
        awaitAll(
                "the arrival of " + ward,
                List.of(holders),
                report -> assertThat(report.wards().held()).contains(ward));
    }

    /** The ward must still answer to its last holder, and go once that has dropped it. */
    private void pingAndDrop(String ward, Jvm holder) {
        holder.tell("ping", ward);
        await("a ping to " + ward).until(() -> home.report().wards().pinged().contains(ward));
        assertThat(home.last().wards().stopped()).doesNotContainKey(ward);
        holder.tell("drop", ward);
        awaitStop(ward);
    }

    private void awaitStop(String ward) {
        await("the end of " + ward).until(() -> home.report().wards().stopped().containsKey(ward));
    }
}
