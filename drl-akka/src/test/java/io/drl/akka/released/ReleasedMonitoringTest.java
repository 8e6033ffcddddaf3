package io.drl.akka.released;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.monitor.DrlMetrics;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Timespan;
import jdk.jfr.ValueDescriptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The names that dashboards, alerts and scripts use, as a running system shows them. */
class ReleasedMonitoringTest {
    private static final Set<String> FIELDS_OF_THE_JDK = Set.of("startTime", "duration", "eventThread", "stackTrace");

    private static ActorTestKit kit;

    @BeforeAll
    static void start() {
        kit = ActorTestKit.create("released", ConfigFactory.load());
    }

    @AfterAll
    static void stop() {
        kit.shutdownTestKit();
    }

    @Test
    void theBeansAreKept() throws JMException {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        List<String> lines = new ArrayList<>();
        for (ObjectName bean : server.queryNames(new ObjectName("io.drl:system=released,*"), null)) {
            MBeanInfo info = server.getMBeanInfo(bean);
            for (MBeanAttributeInfo attribute : info.getAttributes()) {
                Object type = attribute.getDescriptor().getFieldValue(JMX.OPEN_TYPE_FIELD);
                describe(bean + " attribute " + attribute.getName(), (OpenType<?>) type, lines);
            }
            for (MBeanOperationInfo operation : info.getOperations()) {
                String parameters = Arrays.stream(operation.getSignature())
                        .map(MBeanParameterInfo::getType)
                        .collect(Collectors.joining(", ", "(", ")"));
                lines.add(bean + " operation " + operation.getName() + parameters + ": " + operation.getReturnType());
            }
        }
        Releases.OF_MODULE.assertKept("jmx", lines);
    }

    @Test
    void theMetersAreKept() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        new DrlMetrics(kit.system()).bindTo(registry);
        List<String> lines = new ArrayList<>();
        for (Meter meter : registry.getMeters()) {
            Meter.Id id = meter.getId();
            String name =
                    id.getName() + ": " + id.getType() + (id.getBaseUnit() == null ? "" : " in " + id.getBaseUnit());
            lines.add(name);
            id.getTags().forEach(tag -> lines.add(name + ", tagged " + tag.getKey() + "=" + tag.getValue()));
        }
        Releases.OF_MODULE.assertKept("meters", lines);
    }

    @Test
    void theFlightRecorderEventsAreKept() {
        List<String> lines = new ArrayList<>();
        for (EventType event : FlightRecorder.getFlightRecorder().getEventTypes()) {
            for (ValueDescriptor field : event.getFields()) {
                if (event.getName().startsWith("io.drl.") && !FIELDS_OF_THE_JDK.contains(field.getName())) {
                    Timespan unit = field.getAnnotation(Timespan.class);
                    lines.add(event.getName() + " " + field.getName() + ": " + field.getTypeName()
                            + (unit == null ? "" : " in " + unit.value()));
                }
            }
        }
        Releases.OF_MODULE.assertKept("jfr", lines);
    }

    private static void describe(String name, OpenType<?> type, List<String> lines) {
        lines.add(name + ": " + type.getClassName());
        if (type instanceof ArrayType<?> array) {
            describe(name + "[]", array.getElementOpenType(), lines);
        } else if (type instanceof CompositeType row) {
            row.keySet().forEach(item -> describe(name + "." + item, row.getType(item), lines));
        }
    }
}
