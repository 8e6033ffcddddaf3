package io.drl.akka.internal.monitor;

import io.drl.akka.internal.node.Collector;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jdk.jfr.AnnotationElement;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.EventFactory;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import jdk.jfr.ValueDescriptor;

/**
 * The periodic event {@code io.drl.CollectorStatistics}, one for each running actor system. Its type is made only once
 * somebody has started the flight recorder, which would otherwise slow down every start.
 */
final class Jfr implements FlightRecorderListener {
    private static final int[] PERCENTILES = {50, 90, 99};

    // Guarded by the class. The recorder is told of us only while there are systems, so that we can be unloaded.
    private static final Set<Collector> COLLECTORS = ConcurrentHashMap.newKeySet();
    private static final Jfr LISTENER = new Jfr();

    private volatile Runnable undo = () -> {};

    private Jfr() {}

    static void register(Collector collector) {
        add(collector);
        Monitor.onTermination(collector, () -> remove(collector));
    }

    private static synchronized void add(Collector collector) {
        if (COLLECTORS.add(collector) && COLLECTORS.size() == 1) {
            FlightRecorder.addListener(LISTENER);
        }
    }

    private static synchronized void remove(Collector collector) {
        if (COLLECTORS.remove(collector) && COLLECTORS.isEmpty()) {
            FlightRecorder.removeListener(LISTENER);
            LISTENER.undo.run();
        }
    }

    @Override
    public void recorderInitialized(FlightRecorder recorder) {
        EventFactory factory = EventFactory.create(
                List.of(
                        new AnnotationElement(Name.class, "io.drl.CollectorStatistics"),
                        new AnnotationElement(Label.class, "Actor Collector Statistics"),
                        new AnnotationElement(Category.class, new String[] {"drl-akka"}),
                        new AnnotationElement(Period.class, "1 s"),
                        new AnnotationElement(StackTrace.class, false)),
                fields());
        Runnable hook = () -> COLLECTORS.forEach(collector -> emit(factory.newEvent(), collector));
        FlightRecorder.addPeriodicEvent(factory.newEvent().getClass(), hook);
        undo = () -> {
            FlightRecorder.removePeriodicEvent(hook);
            factory.unregister();
        };
    }

    private static List<ValueDescriptor> fields() {
        List<ValueDescriptor> fields = new ArrayList<>();
        fields.add(new ValueDescriptor(String.class, "system"));
        for (Figure figure : Figure.values()) {
            fields.add(number(figure.field(), figure.description(), figure.kind() == Figure.Kind.NANOS));
        }
        for (int percent : PERCENTILES) {
            fields.add(
                    number("collectionLatencyP" + percent, "From the last change seen to the end of PostStop", true));
        }
        return fields;
    }

    private static ValueDescriptor number(String name, String description, boolean nanos) {
        List<AnnotationElement> annotations = new ArrayList<>();
        annotations.add(new AnnotationElement(Description.class, description));
        if (nanos) {
            annotations.add(new AnnotationElement(Timespan.class, Timespan.NANOSECONDS));
        }
        return new ValueDescriptor(long.class, name, annotations);
    }

    private static void emit(Event event, Collector collector) {
        Stats stats = Stats.read(collector);
        int field = 0;
        event.set(field++, collector.system().name());
        for (Figure figure : Figure.values()) {
            event.set(field++, stats.get(figure));
        }
        for (int percent : PERCENTILES) {
            event.set(field++, stats.collectionLatency(percent).toNanos());
        }
        event.commit();
    }
}
