package io.drl.console.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;

/** Reads one collector's bean. Every call that the console makes on a bean is here, and none changes anything. */
public final class CollectorClient {
    private static final int MOST_FINDINGS = 25;
    private static final String[] ATTRIBUTES = {
        "Mode",
        "Peers",
        "ManagedActors",
        "UnmanagedActors",
        "ActorsAwaitingConsent",
        "CollectedActors",
        "CollectableActors",
        "DeadLettersToCollectedActors",
        "Misuses",
        "PendingRecoveries"
    };

    private final MBeanServerConnection server;
    private final ObjectName name;
    private final Growth growth = new Growth();

    public CollectorClient(MBeanServerConnection server, ObjectName name) {
        this.server = server;
        this.name = name;
    }

    /** The beans of the JVM's actor systems, in order. */
    public static List<ObjectName> find(MBeanServerConnection server) throws IOException, JMException {
        return server.queryNames(new ObjectName("io.drl:type=Collector,*"), null).stream()
                .sorted()
                .toList();
    }

    /** One cheap round trip. Any thread may call it. */
    public Figures figures() throws IOException, JMException {
        String mode = "";
        List<Figures.Peer> peers = List.of();
        Map<String, Number> numbers = new LinkedHashMap<>();
        // This call leaves out the attributes that the bean lacks.
        for (Attribute attribute : server.getAttributes(name, ATTRIBUTES).asList()) {
            if (attribute.getValue() instanceof Number number) {
                numbers.put(attribute.getName(), number);
            } else if (attribute.getName().equals("Mode")) {
                mode = String.valueOf(attribute.getValue());
            } else if (attribute.getName().equals("Peers")) {
                peers = OpenRow.all(attribute.getValue()).stream()
                        .map(CollectorClient::peer)
                        .toList();
            }
        }
        return new Figures(mode, numbers, peers);
    }

    /** Costs the node time in proportion to its actors. One thread at a time may call it. */
    public Report report() throws IOException, JMException {
        String observations = figures().mode().equals("observe") ? (String) invoke("observations") : "";
        if (operations().containsAll(List.of("findings", "groups"))) {
            List<Finding> findings = OpenRow.all(invoke("findings", MOST_FINDINGS, "int")).stream()
                    .map(CollectorClient::finding)
                    .toList();
            List<Group> groups = OpenRow.all(invoke("groups")).stream()
                    .map(CollectorClient::group)
                    .toList();
            return new Report(System.currentTimeMillis(), false, findings, groups, "", observations);
        }
        String text = (String) invoke("topRetainers", MOST_FINDINGS, "int");
        long now = System.currentTimeMillis();
        List<Finding> findings = growth.measure(RetainersText.parse(text), now);
        List<Group> groups = GraphDot.parse((String) invoke("referenceGraph"));
        return new Report(now, true, findings, groups, findings.isEmpty() ? text.strip() : "", observations);
    }

    /** The node's own words on one actor. Any thread may call it. */
    public String whyAlive(String path) throws IOException, JMException {
        return (String) invoke("whyAlive", path, String.class.getName());
    }

    // Asked each time, since RMI may reconnect to an upgraded node without telling.
    private Set<String> operations() throws IOException, JMException {
        return Arrays.stream(server.getMBeanInfo(name).getOperations())
                .map(MBeanOperationInfo::getName)
                .collect(Collectors.toSet());
    }

    private Object invoke(String operation) throws IOException, JMException {
        return server.invoke(name, operation, new Object[0], new String[0]);
    }

    private Object invoke(String operation, Object argument, String type) throws IOException, JMException {
        return server.invoke(name, operation, new Object[] {argument}, new String[] {type});
    }

    private static Figures.Peer peer(OpenRow row) {
        return new Figures.Peer(
                row.text("address"),
                row.text("status"),
                row.number("queuedControlMessages").longValue(),
                row.number("unsettledMessages").longValue(),
                row.flag("awaitedForRecovery"));
    }

    private static Finding finding(OpenRow row) {
        return new Finding(
                row.text("title"),
                row.number("actors").longValue(),
                row.flag("estimated"),
                row.flag("managed"),
                row.counts("behaviors"),
                row.text("example"),
                row.lines("chain"),
                row.text("advice"),
                row.number("ageMillis").longValue(),
                row.number("growthPerMinute").doubleValue(),
                row.flag("growing"));
    }

    private static Group group(OpenRow row) {
        return new Group(
                row.number("id").intValue(),
                row.text("role"),
                row.text("behavior"),
                row.text("detail"),
                row.number("actors").longValue(),
                row.lines("chain"),
                row.rows("arrows").stream()
                        .map(arrow -> new Group.Arrow(
                                arrow.number("to").intValue(),
                                arrow.number("pairs").longValue(),
                                arrow.flag("holds")))
                        .toList());
    }
}
