package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;

/** How cost grows with the number of actors and refobs. Each run is one JVM: {@code Scale VARIANT SIZE}. */
public final class Scale {
    private static final int BATCH = 1000;
    private static final int CYCLES = 41;
    private static final int LONG_CYCLE = 16;
    private static final int IDLE_MILLIS = 5000;
    private static final int MESSAGES = 10_000_000;

    private final Stage stage;
    private final Variant variant;
    private final int size;

    private record Hold(Object other) {}

    private Scale(Stage stage, Variant variant, int size) {
        this.stage = stage;
        this.variant = variant;
        this.size = size;
    }

    public static void main(String[] args) throws InterruptedException {
        Variant variant = Variant.valueOf(args[0]);
        try (Stage stage = new Stage(variant)) {
            Scale scale = new Scale(stage, variant, Integer.parseInt(args[1]));
            scale.crowd();
            if (variant == Variant.REFOBS) {
                scale.drop("one target with that many owners", i -> 0);
                scale.drop("ring", i -> (i + 1) % scale.size);
                scale.drop("chain", i -> Math.min(i + 1, scale.size - 1));
            }
        }
    }

    /** One actor holds a crowd of idle ones. */
    private void crowd() throws InterruptedException {
        long before = Jvm.liveHeap();
        CountDownLatch started = new CountDownLatch(size);
        CountDownLatch stopped = new CountDownLatch(1);
        AtomicLong handled = new AtomicLong();
        Stage.Outcome<Boolean> flooded = new Stage.Outcome<>();
        var holder = stage.system()
                .systemActorOf(
                        variant.behavior(actors -> holder(actors, started, stopped, handled, flooded)),
                        "holder",
                        Props.empty());
        holder.tell(0);
        started.await();
        settle();
        report("heap per idle actor", (double) (Jvm.liveHeap() - before) / size, "bytes");
        long aggregatorBefore = aggregatorNanos();
        report("CPU of the idle JVM", 100 * Jvm.cpuShare(IDLE_MILLIS), "% of a core");
        report("CPU of the aggregator meanwhile", (aggregatorNanos() - aggregatorBefore) / 1e3, "us");
        if (variant == Variant.REFOBS) {
            report("two-actor cycle gone, median", cycleMillis(2), "ms");
            report("cycle too long for the inline detector gone, median", cycleMillis(LONG_CYCLE), "ms");
        }
        long start = System.nanoTime();
        holder.tell("flood");
        flooded.await();
        report("holder handles a message", (double) (System.nanoTime() - start) / handled.get(), "ns");
        holder.tell(true);
        stopped.await();
    }

    private Behavior<Object> holder(
            Actors actors,
            CountDownLatch started,
            CountDownLatch stopped,
            AtomicLong handled,
            Stage.Outcome<Boolean> flooded) {
        List<Object> crowd = new ArrayList<>();
        int crowdSize = size;
        Actors.Program idle = own -> {
            started.countDown();
            return Behaviors.receiveMessage(message -> own.done());
        };
        return Behaviors.receive(Object.class)
                .onMessage(Integer.class, spawned -> {
                    for (int i = 0; i < BATCH; i++) {
                        crowd.add(actors.spawn(idle));
                    }
                    if (crowd.size() < crowdSize) {
                        actors.tell(actors.self(), crowd.size());
                    }
                    return Behaviors.same();
                })
                .onMessage(String.class, flood -> {
                    if (handled.incrementAndGet() < MESSAGES) {
                        actors.tell(actors.self(), flood);
                    } else {
                        flooded.set(true);
                    }
                    return Behaviors.same();
                })
                .onMessage(Boolean.class, stop -> Behaviors.stopped())
                .onSignal(PostStop.class, signal -> count(stopped))
                .build();
    }

    private double cycleMillis(int length) throws InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < CYCLES; i++) {
            CountDownLatch gone = new CountDownLatch(length);
            long start = System.nanoTime();
            stage.inGuardian(guardian -> {
                List<Object> ring = new ArrayList<>();
                for (int member = 0; member < length; member++) {
                    ring.add(guardian.spawn(actors -> holding(null, gone)));
                }
                for (int member = 0; member < length; member++) {
                    guardian.tell(ring.get(member), new Hold(ring.get((member + 1) % length)));
                }
            });
            gone.await();
            millis.add((System.nanoTime() - start) / 1e6);
        }
        return Comparison.quantile(millis, 0.5);
    }

    /** Builds a graph in which each actor holds one other, lets the collector take it in, and times its collection. */
    private void drop(String shape, IntUnaryOperator next) throws InterruptedException {
        CountDownLatch gone = new CountDownLatch(size);
        Stage.Outcome<Boolean> built = new Stage.Outcome<>();
        int count = size;
        var builder = stage.system()
                .systemActorOf(
                        variant.behavior(actors -> {
                            List<Object> all = new ArrayList<>();
                            for (int i = 0; i < count; i++) {
                                all.add(actors.spawn(own -> holding(null, gone)));
                            }
                            for (int i = 0; i < count; i++) {
                                actors.tell(all.get(i), new Hold(all.get(next.applyAsInt(i))));
                            }
                            built.set(true);
                            return Behaviors.receiveMessage(drop -> {
                                all.clear();
                                return Behaviors.same();
                            });
                        }),
                        "builder" + System.nanoTime(),
                        Props.empty());
        built.await();
        settle();
        long start = System.nanoTime();
        builder.tell("drop");
        gone.await();
        report(shape + " gone", (System.nanoTime() - start) / 1e3 / size, "us per actor");
    }

    private static Behavior<Object> holding(Object other, CountDownLatch gone) {
        return Behaviors.receive(Object.class)
                .onMessage(Hold.class, hold -> holding(hold.other() != null ? hold.other() : other, gone))
                .onSignal(PostStop.class, signal -> count(gone))
                .build();
    }

    private static Behavior<Object> count(CountDownLatch latch) {
        latch.countDown();
        return Behaviors.same();
    }

    private void settle() throws InterruptedException {
        if (variant != Variant.PLAIN) {
            DRL.get(stage.system()).collectNow();
        }
        Jvm.settle();
    }

    private static long aggregatorNanos() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith("drl-aggregator"))
                .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                .sum();
    }

    private void report(String what, double value, String unit) {
        System.out.printf("| %s | %,d | %s | %.1f %s |%n", variant, size, what, value, unit);
    }
}
