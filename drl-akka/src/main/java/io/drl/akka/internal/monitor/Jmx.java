package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.node.Collector;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.StandardMBean;

/** Registers an actor system's MXBean, with the words that a console shows beside it. */
final class Jmx extends StandardMBean {
    private static final Map<String, String> DESCRIPTIONS = Map.of(
            "Mode",
            "The setting drl.mode",
            "Peers",
            "The other nodes of the cluster",
            "whyAlive",
            "The shortest chain from a cause to the actor at this path, such as /user/a/b",
            "topRetainers",
            "What keeps the most actors alive, largest first",
            "findings",
            "The findings of topRetainers, as data",
            "groups",
            "The boxes and arrows of referenceGraph, as data",
            "referenceGraph",
            "Who holds whom, grouped by behavior, as Graphviz DOT",
            "observations",
            "In observe mode, what would have been collected and what of that got a message",
            "collectNow",
            "Runs a full pass, and returns when its garbage has stopped");

    private Jmx(CollectorMXBean bean) {
        super(bean, CollectorMXBean.class, true);
    }

    /** Keeps the bean registered until the system terminates. The system runs on without it if that fails. */
    static void register(Monitor monitor, Collector collector) {
        try {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            ObjectName name =
                    register(server, collector.system().name(), new Jmx(new CollectorBean(monitor, collector)));
            Monitor.onTermination(collector, () -> unregister(server, name));
        } catch (JMException | SecurityException e) {
            Problems.LOG.warn("DRL: could not register the MXBean. Set drl.jmx = off to go without.", e);
        }
    }

    // Akka allows only letters, digits, '-' and '_' in a system's name, none of which needs quoting.
    private static ObjectName register(MBeanServer server, String system, Jmx bean) throws JMException {
        String base = "io.drl:type=Collector,system=" + system;
        for (int instance = 1; ; instance++) {
            try {
                ObjectName name = new ObjectName(instance == 1 ? base : base + ",instance=" + instance);
                return server.registerMBean(bean, name).getObjectName();
            } catch (InstanceAlreadyExistsException e) {
                Problems.LOG.debug("DRL: another actor system in this JVM has the bean {}", e.getMessage());
            }
        }
    }

    private static void unregister(MBeanServer server, ObjectName name) {
        try {
            server.unregisterMBean(name);
        } catch (JMException e) {
            Problems.LOG.debug("DRL: {} was unregistered already", name, e);
        }
    }

    @Override
    protected String getDescription(MBeanAttributeInfo attribute) {
        String name = attribute.getName();
        return Arrays.stream(Figure.values())
                .filter(figure -> name.equals(figure.attribute()) || name.equals(figure.attribute() + "Millis"))
                .map(Figure::description)
                .findFirst()
                .orElse(DESCRIPTIONS.getOrDefault(name, "From the last change seen to the end of PostStop"));
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation) {
        return DESCRIPTIONS.getOrDefault(operation.getName(), operation.getName());
    }

    @Override
    protected String getParameterName(MBeanOperationInfo operation, MBeanParameterInfo parameter, int position) {
        return operation.getName().equals("whyAlive") ? "path" : "limit";
    }
}
