package io.drl.akka.internal.monitor;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import io.drl.akka.Untraced;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Settings;
import io.drl.akka.monitor.CollectorStats;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that can be seen of one actor system's collector. {@code DRL} explains the methods. Any thread may use it. */
@Untraced
public final class Monitor implements Extension {
    private final Collector collector;

    /** Named in {@code reference.conf}, so that the bean is there from the system's start. */
    public static final class Id extends ExtensionId<Monitor> {
        private static final Id INSTANCE = new Id();

        public static Id getInstance() {
            return INSTANCE;
        }

        @Override
        public Monitor createExtension(ActorSystem<?> system) {
            Collector collector = Collector.of(system);
            Monitor monitor = new Monitor(collector);
            // A runtime image made with jlink may lack either module.
            if (Settings.flag(system.settings().config(), "drl.jmx") && hasModule("java.management")) {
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

    private Monitor(Collector collector) {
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
        if (limit < 1) {
            throw new IllegalArgumentException("DRL: topRetainers needs a limit of at least 1, but got " + limit);
        }
        return report(() -> new TopRetainers(new Retention(collector), new InquiryRouter(collector)).top(limit));
    }

    public String referenceGraph() {
        return report(() -> new ReferenceGraph(new Retention(collector)).toDot(), ReferenceGraph::note);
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
