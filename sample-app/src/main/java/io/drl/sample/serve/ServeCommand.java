package io.drl.sample.serve;

import akka.actor.Cancellable;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import io.drl.akka.DRL;
import io.drl.akka.monitor.CollectorStats;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.StatusLine;
import io.drl.sample.terminal.Terminal;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A service to attach a JMX console to. */
@Command(
        name = "serve",
        description = "Run a shop that spawns actors for each order, to watch in JConsole. It opens no network port.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ServeCommand implements Runnable {
    private static final String SYSTEM_NAME = "shop";
    private static final int ORDERS_PER_SECOND = 100;

    @Option(names = "--leak", description = "Leak some actors on purpose, for you to find.")
    private boolean leak;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "Stop after this long, such as 30s, 5m or 2h. Without it, run until Ctrl-C.")
    private @Nullable Duration duration;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        ActorSystem<Shop.Order> system = ActorSystem.create(Shop.create(leak), SYSTEM_NAME);
        Customers customers = new Customers(system);
        Duration interval = Duration.ofSeconds(1).dividedBy(ORDERS_PER_SECOND);
        Cancellable orders = system.scheduler()
                .scheduleAtFixedRate(interval, interval, customers::placeOrder, system.executionContext());
        try (StatusLine status = new StatusLine(out, Ansi.AUTO.enabled())) {
            introduce(new Terminal(out));
            showStatus(system, customers, status);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted", interrupted);
        } finally {
            orders.cancel();
            system.terminate();
            system.getWhenTerminated().toCompletableFuture().join();
        }
    }

    private void introduce(Terminal terminal) {
        terminal.line(
                "Serving %d orders a second%s, %s",
                ORDERS_PER_SECOND,
                leak ? " with a leak" : "",
                duration == null ? "until Ctrl-C" : "for " + clock(duration.toSeconds()));
        terminal.line("Attach with  jconsole %d", ProcessHandle.current().pid());
        terminal.line("MBean        io.drl:type=Collector,system=%s", SYSTEM_NAME);
        terminal.line("");
    }

    private void showStatus(ActorSystem<?> system, Customers customers, StatusLine status) throws InterruptedException {
        CountDownLatch terminated = new CountDownLatch(1);
        system.getWhenTerminated().thenRun(terminated::countDown);
        long start = System.nanoTime();
        for (long second = 1; duration == null || second <= duration.toSeconds(); second++) {
            long due = start + TimeUnit.SECONDS.toNanos(second);
            if (terminated.await(due - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                if (wasAskedToExit(system)) {
                    return;
                }
                throw new Failure("the actor system stopped");
            }
            CollectorStats stats = DRL.get(system).stats();
            status.update(String.format(
                    Locale.ROOT,
                    "%s  orders %,d  alive %,d  collected %,d simple, %,d in cycles",
                    clock(second),
                    customers.served(),
                    stats.managedActors(),
                    stats.collectedSimple(),
                    stats.collectedInCycles()));
        }
    }

    private static boolean wasAskedToExit(ActorSystem<?> system) {
        return CoordinatedShutdown.get(system)
                .getShutdownReason()
                .filter(CoordinatedShutdown.jvmExitReason()::equals)
                .isPresent();
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    }
}
