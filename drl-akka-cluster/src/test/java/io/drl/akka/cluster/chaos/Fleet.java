package io.drl.akka.cluster.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.support.Patience;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ConditionTimeoutException;

/** A cluster of JVMs on loopback, and the workload on it. */
final class Fleet implements AutoCloseable {
    private final Path logs;
    private final SplittableRandom seeds;
    private final List<Jvm> everStarted = new ArrayList<>();
    private final List<Jvm> nodes = new ArrayList<>();

    Fleet(String name, long seed) {
        logs = Path.of("target", "chaos", name);
        seeds = new SplittableRandom(seed);
    }

    static ConditionFactory await(String what) {
        return Patience.await(what).pollInterval(Duration.ofMillis(25));
    }

    /** Waits until each of the nodes gives a report that passes. */
    static void awaitAll(String what, List<Jvm> some, Consumer<Report> check) {
        some.forEach(node -> await(what + ", on " + node).untilAsserted(() -> check.accept(node.report())));
    }

    /** The nodes that are meant to be members. */
    List<Jvm> nodes() {
        return List.copyOf(nodes);
    }

    /** Starts nodes on free ports until there are this many. */
    void growTo(int size) throws IOException {
        int old = nodes.size();
        while (nodes.size() < size) {
            launch(0);
        }
        admit(nodes.subList(old, size));
    }

    /** Starts a node where another has died. Its joining makes the cluster remove that one. */
    void restart(Jvm dead) throws IOException {
        admit(List.of(launch(dead.port())));
    }

    /** Counts a node as a member no longer. */
    void forget(Jvm node) {
        nodes.remove(node);
    }

    void awaitWhole() {
        List<String> names = nodes.stream().map(Jvm::name).toList();
        awaitAll("a whole cluster", nodes, report -> {
            assertThat(report.view().up()).hasSameElementsAs(names);
            assertThat(report.view().unreachable()).isEmpty();
        });
    }

    /** Starts the workload, or tells it of new nodes. */
    void work() {
        String[] command = Stream.concat(
                        Stream.of("work"),
                        nodes.stream().map(node -> node.last().host()))
                .toArray(String[]::new);
        nodes.forEach(node -> node.tell(command));
    }

    /** Returns as soon as every node has sent every other one more refob to an actor on a third. */
    void awaitCrossings() {
        List<Long> before = crossings();
        await("third-party refobs on every link")
                .untilAsserted(() -> assertThat(crossings())
                        .zipSatisfy(before, (now, then) -> assertThat(now).isGreaterThan(then)));
    }

    /** Calls the workload off, and waits until only the roots are left. If others stay, the nodes log why. */
    void awaitOnlyRoots() {
        nodes.forEach(node -> node.tell("rest"));
        try {
            awaitStillness();
        } catch (ConditionTimeoutException e) {
            nodes.forEach(node -> node.tell("explain"));
            throw e;
        }
    }

    private void awaitStillness() {
        // Work on its way to a root spawns again, so look until nothing has moved between two looks.
        long handled;
        do {
            handled = total(Report.Work::handled);
            awaitAll("the end of all garbage", nodes, report -> {
                assertThat(report.work().stopped())
                        .as("workers that have had PostStop")
                        .isEqualTo(report.work().spawned());
                assertThat(report.work().managed()).as("managed actors").isEqualTo(NodeMain.ROOTS);
            });
        } while (total(Report.Work::handled) != handled);
    }

    /** A sum over the last reports of all nodes, past and present. */
    long total(ToLongFunction<Report.Work> figure) {
        return everStarted.stream()
                .mapToLong(node -> figure.applyAsLong(node.last().work()))
                .sum();
    }

    private List<Long> crossings() {
        List<Long> links = new ArrayList<>();
        for (Jvm to : nodes) {
            Report.Work work = to.report().work();
            nodes.stream()
                    .filter(from -> from != to)
                    .forEach(from -> links.add(work.thirdParty().getOrDefault(from.name(), 0L)));
        }
        return links;
    }

    private Jvm launch(int port) throws IOException {
        Jvm node = new Jvm(logs.resolve("node-" + everStarted.size() + ".log"), port, seeds.nextLong());
        everStarted.add(node);
        nodes.add(node);
        return node;
    }

    private void admit(List<Jvm> newcomers) {
        newcomers.forEach(node -> node.tell("join", nodes.get(0).address()));
        awaitWhole();
    }

    @Override
    public void close() throws IOException {
        for (Jvm node : everStarted) {
            node.close();
        }
    }
}
