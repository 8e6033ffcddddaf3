package io.drl.akka.monitor;

import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.metrics.Latencies;
import io.drl.akka.internal.monitor.Figure;
import io.drl.akka.internal.node.Collector;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Locale;

/**
 * The figures of {@link CollectorStats} as Micrometer meters, named {@code drl.managed.actors} and so on, and tagged
 * with the actor system's name. Each other node of a cluster has gauges named {@code drl.peer.*}. Only this class needs {@code io.micrometer:micrometer-core}, which you must add.
 *
 * <pre>{@code
 * new DrlMetrics(system).bindTo(registry);
 * }</pre>
 */
public final class DrlMetrics implements MeterBinder {
    private static final double NANOS_PER_SECOND = 1e9;
    private static final int[] PERCENTILES = {50, 90, 99};

    private final Collector collector;

    /** The meters of one actor system's collector. */
    public DrlMetrics(ActorSystem<?> system) {
        collector = Collector.of(system);
    }

    /** Registers the meters. They read the collector when the registry asks, and cost nothing in between. */
    @Override
    public void bindTo(MeterRegistry registry) {
        Tags tags = Tags.of("system", collector.system().name());
        for (Figure figure : Figure.values()) {
            String name = "drl." + figure.name().toLowerCase(Locale.ROOT).replace('_', '.');
            if (figure.kind() == Figure.Kind.LEVEL) {
                Gauge.builder(name, collector, figure::read)
                        .description(figure.description())
                        .tags(tags)
                        .register(registry);
            } else {
                boolean time = figure.kind() == Figure.Kind.NANOS;
                double scale = time ? NANOS_PER_SECOND : 1;
                FunctionCounter.builder(name, collector, source -> figure.read(source) / scale)
                        .description(figure.description())
                        .baseUnit(time ? "seconds" : null)
                        .tags(tags)
                        .register(registry);
            }
        }
        PeerMeters peers = new PeerMeters(collector, registry, tags);
        collector.peerReports().onChange(peers::update);
        peers.update();
        for (int percent : PERCENTILES) {
            Gauge.builder("drl.collection.latency", collector, source -> latencySeconds(source, percent))
                    .description("A percentile of the time from the last change seen to the end of PostStop")
                    .baseUnit("seconds")
                    .tags(tags.and("percentile", String.valueOf(percent)))
                    .register(registry);
        }
    }

    private static double latencySeconds(Collector collector, int percent) {
        return Latencies.percentile(collector.counters().latencies.counts(), percent) / NANOS_PER_SECOND;
    }
}
