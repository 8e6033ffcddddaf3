package io.drl.sample.serve;

import io.drl.akka.DRL;
import io.drl.akka.monitor.CollectorStats;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A service to attach a JMX console to. */
@Command(
        name = "serve",
        description =
                "Run a shop that spawns actors for each order, to watch in JConsole. On one node it opens no port.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ServeCommand implements Runnable {
    static final String SYSTEM_NAME = "shop";
    private static final int MAX_NODES = 8;

    @Option(
            names = "--style",
            paramLabel = "STYLE",
            converter = Style.Converter.class,
            description = "refobs (the default on one node): written for the collector. plain: plain Akka, which leaks."
                    + " one-line (the default on several): that same program with DRL.setupAll.")
    private @Nullable Style style;

    @Option(names = "--leak", description = "Leak some actors on purpose, for you to find.")
    private boolean leak;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "Stop after this long, such as 30s, 5m or 2h. Without it, run until Ctrl-C.")
    private @Nullable Duration duration;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Run a shop with Cluster Sharding on N JVMs on loopback, this one included. Default: 1.")
    private int nodes = 1;

    @Option(
            names = "--kill-after",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "After this long, kill one of the other JVMs and start a new one. Needs 3 nodes or more.")
    private @Nullable Duration killAfter;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        checkOptions();
        OpeningHours hours = new OpeningHours(spec.commandLine().getOut(), duration);
        try {
            if (nodes == 1) {
                serveAlone(hours);
            } else {
                serveSharded(hours);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted", interrupted);
        }
    }

    private Style style() {
        return style != null ? style : nodes == 1 ? Style.REFOBS : Style.ONE_LINE;
    }

    private void checkOptions() {
        refuseIf(nodes < 1 || nodes > MAX_NODES, "--nodes must be from 1 to " + MAX_NODES);
        refuseIf(
                nodes > 1 && style() == Style.REFOBS,
                "--nodes above 1 needs --style one-line or plain: the shop with refobs runs on one node");
        refuseIf(
                leak && style() == Style.PLAIN,
                "--leak needs --style " + (nodes == 1 ? "refobs or " : "")
                        + "one-line: with plain, every actor leaks already");
        if (killAfter != null) {
            refuseIf(nodes < 3, "--kill-after needs --nodes 3 or more, so that a majority survives");
            refuseIf(
                    duration != null && killAfter.compareTo(duration) >= 0,
                    "--kill-after must be shorter than --duration");
        }
    }

    private void refuseIf(boolean wrong, String cause) {
        if (wrong) {
            throw new ParameterException(spec.commandLine(), cause);
        }
    }

    private void serveAlone(OpeningHours hours) throws InterruptedException {
        try (Service service = Service.start(style(), SYSTEM_NAME, leak)) {
            introduce(hours);
            hours.serve(service, (second, news) -> actors(service));
        }
    }

    private void serveSharded(OpeningHours hours) throws InterruptedException {
        terminal().line("Starting %d nodes on loopback. This one takes the orders, and the counts are its own.", nodes);
        try (ShardedService service = new ShardedService(style(), leak, nodes)) {
            service.form();
            introduce(hours);
            Crash crash = killAfter == null ? null : new Crash(service, killAfter);
            hours.serve(service.front(), (second, news) -> {
                service.checkAlive();
                if (crash != null) {
                    crash.eachSecond(second, news);
                }
                return service.figures();
            });
        }
    }

    private Terminal terminal() {
        return new Terminal(spec.commandLine().getOut());
    }

    private void introduce(OpeningHours hours) {
        Terminal terminal = terminal();
        terminal.line(
                "Serving %d orders a second%s%s, %s",
                Customers.ORDERS_PER_SECOND,
                switch (style()) {
                    case REFOBS -> "";
                    case PLAIN -> " in plain Akka";
                    case ONE_LINE -> " in plain Akka below DRL.setupAll";
                },
                leak ? " with a leak" : "",
                hours.describe());
        long pid = ProcessHandle.current().pid();
        terminal.line("Look with    java -jar drl-akka/console/target/drl-console.jar %d", pid);
        terminal.line("Attach with  jconsole %d", pid);
        if (style() != Style.PLAIN) {
            terminal.line("MBean        io.drl:type=Collector,system=%s", SYSTEM_NAME);
        }
        terminal.line("");
    }

    private String actors(Service service) {
        if (style() != Style.REFOBS) {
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
}
