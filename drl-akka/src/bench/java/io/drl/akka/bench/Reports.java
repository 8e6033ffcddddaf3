package io.drl.akka.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import com.sun.management.ThreadMXBean;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.monitor.Finding;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What a report and the leak watch cost beside a registry of sessions with carts: {@code Reports SESSIONS}. */
public final class Reports {
    private static final int WATCH_SECONDS = 300;
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    private record Item(String article, int count, Instant added) {}

    private record Entry(Instant opened, ActorRef<String> session) {}

    /** Opens so many sessions, and answers with their total. */
    private record Open(int sessions, CompletableFuture<Integer> total) {}

    private Reports() {}

    private static Behavior<String> session() {
        List<Item> cart = new ArrayList<>(List.of(new Item("tea", 1, Instant.now())));
        return Behaviors.receiveMessage(article -> {
            cart.add(new Item(article, cart.size(), Instant.now()));
            return Behaviors.same();
        });
    }

    private static Behavior<Open> registry() {
        Map<String, Entry> entries = new HashMap<>();
        return Behaviors.receive((context, open) -> {
            for (int i = 0; i < open.sessions(); i++) {
                entries.put("user-" + entries.size(), new Entry(Instant.now(), context.spawnAnonymous(session())));
            }
            open.total().complete(entries.size());
            return Behaviors.same();
        });
    }

    private static int open(ActorRef<Open> registry, int sessions) {
        CompletableFuture<Integer> total = new CompletableFuture<>();
        registry.tell(new Open(sessions, total));
        return total.join();
    }

    public static void main(String[] args) throws InterruptedException {
        ActorSystem<Open> system = ActorSystem.create(
                DRL.setupAll(registry()),
                "shop",
                ConfigFactory.load(ConfigFactory.parseString("drl.setup-all.ignore-look-ups-in = [\"io.drl.*\"]")));
        DRL drl = DRL.get(system);
        for (int total = 0; total < Integer.parseInt(args[0]); ) {
            total = open(system, 1000);
        }
        drl.collectNow();
        Jvm.settle();
        for (int run = 0; run < 3; run++) {
            report(system, () -> drl.findings(1).get(0));
        }
        long watch = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith("drl-watch"))
                .findAny()
                .orElseThrow()
                .getId();
        long before = THREADS.getThreadCpuTime(watch);
        int seconds = Integer.getInteger("bench.watch-seconds", WATCH_SECONDS);
        Thread.sleep(seconds * 1000L);
        System.out.printf(
                "| the leak watch | %.2f%% of a core over %d s |%n",
                (THREADS.getThreadCpuTime(watch) - before) / 1e7 / seconds, seconds);
        system.terminate();
    }

    /** The registry is asked all the while, since it is the actor whose state the report reads most of. */
    private static void report(ActorRef<Open> registry, Supplier<Finding> report) throws InterruptedException {
        long start = System.nanoTime();
        CompletableFuture<String> result = CompletableFuture.supplyAsync(() -> {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            Finding first = report.get();
            return "%,d MB allocated | %,d actors: %s"
                    .formatted(
                            (THREADS.getCurrentThreadAllocatedBytes() - before) >> 20, first.actors(), first.title());
        });
        long longest = 0;
        while (!result.isDone()) {
            long asked = System.nanoTime();
            open(registry, 0);
            longest = Math.max(longest, System.nanoTime() - asked);
            Thread.sleep(1);
        }
        System.out.printf(
                "| a report | %,d ms | the registry's slowest answer %,d ms | %s |%n",
                (System.nanoTime() - start) / 1_000_000, longest / 1_000_000, result.join());
    }
}
