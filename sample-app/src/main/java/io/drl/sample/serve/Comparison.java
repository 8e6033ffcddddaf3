package io.drl.sample.serve;

import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Gives the same orders to the plain shop without and with {@code DRL.setupAll}, and shows their live actors. */
public final class Comparison {
    private static final int ROUNDS = 6;
    private static final int ORDERS_PER_ROUND = 50;
    private static final Duration ROUND = Customers.ORDER_INTERVAL.multipliedBy(ORDERS_PER_ROUND);
    private static final Duration LONGEST_ROUND = Duration.ofMinutes(1);

    /** Serial and Parallel are asked to collect only after ten seconds without a spawn. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    /** Longer than a concurrent collector takes. */
    private static final Duration EXPLAIN_AFTER = Duration.ofSeconds(4);

    private record Counts(long served, long without, long with) {}

    private final Terminal terminal;
    private final Service without;
    private final Service with;
    private final long start = System.nanoTime();

    private Comparison(Terminal terminal, Service without, Service with) {
        this.terminal = terminal;
        this.without = without;
        this.with = with;
    }

    public static void run(Terminal terminal) {
        run(terminal, ROUNDS, PATIENCE);
    }

    /** After the last order it waits at most {@code patience} for the actors to go. */
    static void run(Terminal terminal, int rounds, Duration patience) {
        terminal.line("A plain Akka shop spawns three actors for each order and never stops them.");
        terminal.line("It runs twice here. These are the live actors in Akka's own tree:");
        terminal.line("");
        terminal.line("%7s  %6s  %16s  %13s", "Seconds", "Orders", "Without the line", "With the line");
        try (Service without = Service.start(Style.PLAIN, "without", false);
                Service with = Service.start(Style.ONE_LINE, "with", false)) {
            Comparison comparison = new Comparison(terminal, without, with);
            for (int round = 1; round <= rounds; round++) {
                comparison.serve(round);
            }
            comparison.conclude(comparison.awaitCollection(patience), patience);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted", interrupted);
        }
    }

    /** Waits for both shops, since one that lags would seem to have fewer actors. */
    private void serve(int round) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(
                ROUND.multipliedBy(round - 1L).minus(elapsed()).toNanos());
        Duration deadline = elapsed().plus(LONGEST_ROUND);
        for (int order = 0; order < ORDERS_PER_ROUND; order++) {
            without.customers().placeOrder();
            with.customers().placeOrder();
        }
        while (served() < (long) round * ORDERS_PER_ROUND) {
            if (elapsed().compareTo(deadline) > 0) {
                throw new Failure("the shops have stopped answering");
            }
            TimeUnit.NANOSECONDS.sleep(POLL_INTERVAL.toNanos());
        }
        show(count());
    }

    private Counts awaitCollection(Duration patience) throws InterruptedException {
        Duration lastOrder = elapsed();
        boolean explained = false;
        boolean dropShown = false;
        while (true) {
            Counts counts = count();
            Duration waited = elapsed().minus(lastOrder);
            if (isClean(counts) || waited.compareTo(patience) >= 0) {
                show(counts);
                return counts;
            }
            // Most go at once, and a few stragglers must not hide that.
            if (!dropShown && counts.with() < counts.without() / 2) {
                show(counts);
                dropShown = true;
            }
            if (!explained && waited.compareTo(EXPLAIN_AFTER) >= 0) {
                show(counts);
                terminal.line(
                        "Waiting up to %d s for the JVM's next garbage collection...",
                        patience.minus(waited).toSeconds() + 1);
                explained = true;
            }
            TimeUnit.NANOSECONDS.sleep(POLL_INTERVAL.toNanos());
        }
    }

    private void conclude(Counts counts, Duration patience) {
        terminal.line("");
        if (!isClean(counts)) {
            terminal.line("Not all of the orders' actors were collected within %d s.", patience.toSeconds());
        }
        terminal.line(
                "After %,d orders, %,d actors are alive without the line and %,d with it:",
                counts.served(), counts.without(), counts.with());
        terminal.line("");
        terminal.line("  without  ActorSystem.create(shop, name)");
        terminal.line("  with     ActorSystem.create(DRL.setupAll(shop), name)");
    }

    private static boolean isClean(Counts counts) {
        return counts.with() <= Service.PERMANENT_ACTORS;
    }

    private Counts count() {
        return new Counts(served(), without.alive(), with.alive());
    }

    private long served() {
        return Math.min(without.customers().served(), with.customers().served());
    }

    private void show(Counts counts) {
        terminal.line(
                "%7.1f  %,6d  %,16d  %,13d",
                elapsed().toMillis() / 1000.0, counts.served(), counts.without(), counts.with());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
