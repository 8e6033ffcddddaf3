package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import com.typesafe.config.Config;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.census.Trends;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Settings;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.monitor.Finding;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that can be seen of one actor system's collector. {@code DRL} explains the methods. Any thread may use it. */
@Untraced
public final class Monitor implements Extension {
    private final Collector collector;
    private final Trends trends;

    /** Named in {@code reference.conf}, so that the bean is there from the system's start. */
    public static final class Id extends ExtensionId<Monitor> {
        private static final Id INSTANCE = new Id();

        public static Id getInstance() {
            return INSTANCE;
        }

        @Override
        public Monitor createExtension(ActorSystem<?> system) {
            Collector collector = Collector.of(system);
            Config config = system.settings().config();
            Duration after = Settings.read(
                    config,
                    "drl.leak-watch.after",
                    "a duration from 100 ms to 30 days",
                    config::getDuration,
                    time -> time.toMillis() >= 100 && time.compareTo(Duration.ofDays(30)) <= 0);
            Monitor monitor = new Monitor(collector, new Trends(after, System.nanoTime()));
            if (Settings.flag(config, "drl.leak-watch.enabled")
                    && collector.settings().mode() != Mode.OFF
                    && Refs.isRealSystem(system)) {
                onTermination(collector, LeakWatch.start(collector, monitor.trends, after));
            }
            // A runtime image made with jlink may lack either module.
            if (Settings.flag(config, "drl.jmx") && hasModule("java.management")) {
                Jmx.register(monitor, collector);
            }
            if (hasModule("jdk.jfr")) {
                Jfr.register(collector);
            }
            return monitor;
        }

        private static boolean hasModule(String name) {
            return ModuleLayer.boot().findModule(name).isPresent();
        }
    }

    private Monitor(Collector collector, Trends trends) {
        this.trends = trends;
        this.collector = collector;
    }

    public static Monitor of(ActorSystem<?> system) {
        return Id.INSTANCE.apply(system);
    }

    /** Runs the action before anyone who waits for the system's termination hears of it. */
    static void onTermination(Collector collector, Runnable action) {
        try {
            collector.system().classicSystem().registerOnTermination(action);
        } catch (RejectedExecutionException terminated) {
            action.run();
        }
    }

    public CollectorStats stats() {
        return Stats.read(collector);
    }

    public String whyAlive(@Nullable String path) {
        return report(() -> new WhyAlive(collector).explain(path == null ? "" : path));
    }

    public String topRetainers(int limit) {
        requirePositive("topRetainers", limit);
        return report(() -> Survey.ofAll(collector, trends).text(limit));
    }

    public List<Finding> findings(int limit) {
        requirePositive("findings", limit);
        return data(() -> List.<Finding>copyOf(Survey.ofAll(collector, trends).findings(limit)));
    }

    /** The report on just these actors. */
    public String explain(Predicate<ActorRef> actors, int limit) {
        return report(() -> Survey.of(collector, trends, actors).text(limit));
    }

    private static void requirePositive(String operation, int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("DRL: " + operation + " needs a limit of at least 1, but got " + limit);
        }
    }

    public String referenceGraph() {
        return report(() -> Dot.of(Survey.ofAll(collector, trends).graph()), Dot::note);
    }

    <V> List<V> fromGraph(Function<ReferenceGraph, List<V>> rows) {
        return data(() -> rows.apply(Survey.ofAll(collector, trends).graph()));
    }

    @SuppressWarnings("UnusedException")
    private <V> List<V> data(Supplier<List<V>> report) {
        if (collector.settings().mode() == Mode.OFF) {
            return List.of();
        }
        try {
            new LocalPortraits(collector).catchUp();
            return report.get();
        } catch (LocalPortraits.Unavailable e) {
            // A client of JMX does not have our class, even as a cause.
            throw new IllegalStateException("DRL: " + e.getMessage());
        }
    }

    public String observations() {
        return report(() -> Observations.of(collector));
    }

    private String report(Supplier<String> report) {
        return report(report, excuse -> excuse + "\n");
    }

    private String report(Supplier<String> report, UnaryOperator<String> excuse) {
        if (collector.settings().mode() == Mode.OFF) {
            return excuse.apply("No actor is managed, because drl.mode = off.");
        }
        try {
            new LocalPortraits(collector).catchUp();
            return report.get();
        } catch (LocalPortraits.Unavailable e) {
            return excuse.apply(String.valueOf(e.getMessage()));
        }
    }
}
