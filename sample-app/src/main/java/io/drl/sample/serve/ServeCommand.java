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
import picocli.CommandLine.ParameterException;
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

    @Option(
            names = "--style",
            paramLabel = "STYLE",
            converter = Style.Converter.class,
            description = "refobs (the default): written for the collector. plain: plain Akka, which leaks."
                    + " one-line: that same program with DRL.setupAll.")
    private Style style = Style.REFOBS;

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
        if (leak && style == Style.PLAIN) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--leak needs --style refobs or one-line: with plain, every actor leaks already");
        }
        try (Service service = Service.start(style, SYSTEM_NAME, leak)) {
            serve(service, spec.commandLine().getOut());
        }
    }

    private void serve(Service service, PrintWriter out) {
        ActorSystem<?> system = service.system();
        Duration interval = Customers.ORDER_INTERVAL;
        Cancellable orders = system.scheduler()
                .scheduleAtFixedRate(interval, interval, service.customers()::placeOrder, system.executionContext());
        try (StatusLine status = new StatusLine(out, Ansi.AUTO.enabled())) {
            introduce(new Terminal(out));
            showStatus(service, status);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted", interrupted);
        } finally {
            orders.cancel();
        }
    }

    private void introduce(Terminal terminal) {
        terminal.line(
                "Serving %d orders a second%s%s, %s",
                Customers.ORDERS_PER_SECOND,
                switch (style) {
                    case REFOBS -> "";
                    case PLAIN -> " in plain Akka";
                    case ONE_LINE -> " in plain Akka below DRL.setupAll";
                },
                leak ? " with a leak" : "",
                duration == null ? "until Ctrl-C" : "for " + clock(duration.toSeconds()));
        terminal.line("Attach with  jconsole %d", ProcessHandle.current().pid());
        if (style != Style.PLAIN) {
            terminal.line("MBean        io.drl:type=Collector,system=%s", SYSTEM_NAME);
        }
        terminal.line("");
    }

    private void showStatus(Service service, StatusLine status) throws InterruptedException {
        ActorSystem<?> system = service.system();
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
            status.update(String.format(
                    Locale.ROOT,
                    "%s  orders %,d  %s",
                    clock(second),
                    service.customers().served(),
                    actors(service)));
        }
    }

    private String actors(Service service) {
        if (style != Style.REFOBS) {
            return String.format(Locale.ROOT, "alive %,d", service.alive());
        }
        CollectorStats stats = DRL.get(service.system()).stats();
        return String.format(
                Locale.ROOT,
                "alive %,d  collected %,d simple, %,d in cycles",
                stats.managedActors(),
                stats.collectedSimple(),
                stats.collectedInCycles());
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
