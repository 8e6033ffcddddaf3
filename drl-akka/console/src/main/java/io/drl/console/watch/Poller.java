package io.drl.console.watch;

import io.drl.console.attach.AttachFailure;
import io.drl.console.attach.Target;
import io.drl.console.report.CollectorClient;
import io.drl.console.report.Figures;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import org.jspecify.annotations.Nullable;

/** Reads the figures of one JVM's actor systems, and connects again when it must. One thread polls; any may look. */
final class Poller {
    private static final String TERMINATED = "its actor system has terminated";

    private final int number;
    private final Target target;
    private final Map<ObjectName, Node> nodes = new ConcurrentSkipListMap<>();
    private @Nullable JMXConnector connector;

    /** When the poll that is under way began. */
    private volatile @Nullable Long askedNanos;

    Poller(int number, Target target) {
        this.number = number;
        this.target = target;
    }

    String name() {
        return target.name();
    }

    Collection<Node> nodes() {
        return nodes.values();
    }

    List<Node.Summary> summaries() {
        Long asked = askedNanos;
        boolean silent = asked != null && System.nanoTime() - asked > Tuning.SILENCE.toNanos();
        return nodes().stream().map(node -> node.summary(name(), silent)).toList();
    }

    /** Fails if there is nothing to watch, which at the start is more likely a mistake than an outage. */
    void firstPoll() throws AttachFailure {
        read();
        if (nodes.isEmpty()) {
            throw new AttachFailure(
                    name()
                            + " has no bean io.drl:type=Collector: it runs no actor system with the library, or has drl.jmx = off");
        }
    }

    void poll() {
        askedNanos = System.nanoTime();
        try {
            read();
        } catch (AttachFailure e) {
            nodes().forEach(node -> node.lost(String.valueOf(e.getMessage())));
        } finally {
            askedNanos = null;
        }
    }

    void disconnect() {
        JMXConnector old = connector;
        connector = null;
        if (old != null) {
            // Closing calls the JVM, which may be what hangs.
            Threads.start("close", () -> {
                try {
                    old.close();
                } catch (IOException | RuntimeException alreadyBroken) {
                    // There is nothing left to release.
                }
            });
        }
    }

    private void read() throws AttachFailure {
        try {
            if (connector == null) {
                connector = target.connect();
            }
            MBeanServerConnection server = connector.getMBeanServerConnection();
            List<ObjectName> beans = CollectorClient.find(server);
            for (ObjectName bean : beans) {
                read(server, bean);
            }
            nodes.forEach((bean, node) -> {
                if (!beans.contains(bean)) {
                    node.lost(TERMINATED);
                }
            });
        } catch (IOException | JMException | RuntimeException e) {
            disconnect();
            throw new AttachFailure("cannot read from " + name() + ": " + AttachFailure.reason(e));
        }
    }

    private void read(MBeanServerConnection server, ObjectName bean) throws IOException, JMException {
        Node known = nodes.get(bean);
        try {
            CollectorClient client = known == null ? null : known.client();
            if (client == null) {
                client = new CollectorClient(server, bean);
            }
            Figures figures = client.figures();
            Node node = known == null ? new Node(number + "-" + nodes.size(), system(bean), figures) : known;
            node.answered(client, figures);
            nodes.put(bean, node);
        } catch (InstanceNotFoundException e) {
            // The JVM's other systems are still there.
            if (known != null) {
                known.lost(TERMINATED);
            }
        }
    }

    private static String system(ObjectName bean) {
        String instance = bean.getKeyProperty("instance");
        return Objects.requireNonNullElse(bean.getKeyProperty("system"), "unnamed")
                + (instance == null ? "" : " (" + instance + ")");
    }
}
