package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.monitor.CollectorStats;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/**
 * Spawn-and-drop at full speed. Each request gets a session, which asks its helpers in a ring and then answers. Each
 * run is one JVM: {@code Soak VARIANT SECONDS SHAPE}.
 */
public final class Soak {
    private static final int CONCURRENT_REQUESTS = 16;
    private static final int LINES = 10;
    private static final int WARMUPS = 60;
    private static final int RING_EVERY = 200;

    /** What a request leaves behind. */
    enum Shape {
        /** A session and a helper that it has forgotten, which are simple garbage. */
        ACYCLIC(1, false),
        /** A session and a helper that it keeps, which the inline detector finds. */
        PAIR(1, true),
        /** A ring too long for the inline detector, which only the aggregator finds. */
        RING(15, true),
        /** One request in {@link #RING_EVERY} leaves a ring, and the rest are the first two in turn. */
        MIXED(0, false);

        final int helpers;
        final boolean kept;

        Shape(int helpers, boolean kept) {
            this.helpers = helpers;
            this.kept = kept;
        }

        Shape of(long request) {
            if (this != MIXED) {
                return this;
            }
            return request % RING_EVERY == 0 ? RING : request % 2 == 0 ? PAIR : ACYCLIC;
        }
    }

    private record Request(long since, Object replyTo) {}

    private record Reply(long since) {}

    private Soak() {}

    public static void main(String[] args) throws InterruptedException {
        Variant variant = Variant.valueOf(args[0]);
        long millisPerLine = TimeUnit.SECONDS.toMillis(Long.parseLong(args[1])) / LINES;
        Shape shape = Shape.valueOf(args[2]);
        SingleWriterRecorder micros = new SingleWriterRecorder(3);
        try (Stage stage = new Stage(variant)) {
            var service = stage.system()
                    .systemActorOf(
                            variant.behavior(actors -> service(actors, shape, micros)), "service", Props.empty());
            for (int i = 0; i < WARMUPS; i++) {
                service.tell(true);
                Thread.sleep(50);
                service.tell(false);
                Jvm.settle();
            }
            service.tell(true);
            micros.reset();
            for (int line = 1; line <= LINES; line++) {
                String levels = watch(stage, variant, millisPerLine);
                Histogram latency = micros.getIntervalHistogram();
                System.out.printf(
                        "| %s | %s | %d s | %,d requests/s | p50 %,d us | p99 %,d us | %s |%n",
                        shape,
                        variant,
                        line * millisPerLine / 1000,
                        latency.getTotalCount() * 1000 / millisPerLine,
                        latency.getValueAtPercentile(50),
                        latency.getValueAtPercentile(99),
                        levels);
            }
        }
    }

    /** Samples without forcing a collection, whose pause would show in the latencies. */
    private static String watch(Stage stage, Variant variant, long millis) throws InterruptedException {
        long leastHeap = Long.MAX_VALUE;
        long mostActors = 0;
        long stalls = 0;
        for (long end = System.nanoTime() + millis * 1_000_000; System.nanoTime() - end < 0; ) {
            Thread.sleep(100);
            leastHeap = Math.min(leastHeap, heapWithoutEden());
            if (variant != Variant.PLAIN) {
                CollectorStats stats = DRL.get(stage.system()).stats();
                mostActors = Math.max(mostActors, stats.managedActors());
                stalls = stats.spawnStalls();
            }
        }
        return String.format(
                "%d MB survive | up to %,d managed actors | %,d stalls", leastHeap >> 20, mostActors, stalls);
    }

    private static long heapWithoutEden() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden")) {
                bytes += pool.getUsage().getUsed();
            }
        }
        return bytes;
    }

    /** Keeps a fixed number of requests under way, while it is switched on. */
    private static Behavior<Object> service(Actors actors, Shape shape, SingleWriterRecorder micros) {
        int[] underWay = {0};
        long[] begun = {0};
        boolean[] on = {false};
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Reply reply) {
                micros.recordValue((System.nanoTime() - reply.since()) / 1000);
                underWay[0]--;
            } else {
                on[0] = (Boolean) message;
            }
            for (; on[0] && underWay[0] < CONCURRENT_REQUESTS; underWay[0]++) {
                Request request = new Request(System.nanoTime(), actors.self());
                Shape next = shape.of(begun[0]++);
                actors.tell(actors.spawn(own -> session(own, next)), request);
            }
            return Behaviors.same();
        });
    }

    private static Behavior<Object> session(Actors actors, Shape shape) {
        return Behaviors.receiveMessage(message -> {
            Request request = (Request) message;
            Object first = actors.self();
            for (int i = 0; i < shape.helpers; i++) {
                Object next = first;
                first = actors.spawn(own -> forwarding(own, next, null));
            }
            actors.tell(first, new Reply(request.since()));
            return forwarding(actors, request.replyTo(), shape.kept ? first : null);
        });
    }

    private static Behavior<Object> forwarding(Actors actors, Object next, Object kept) {
        return Behaviors.receiveMessage(message -> {
            actors.tell(message instanceof Reply ? next : kept, message);
            return actors.done();
        });
    }
}
