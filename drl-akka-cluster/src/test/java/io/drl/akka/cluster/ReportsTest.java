package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.drl.akka.monitor.DrlMetrics;
import io.drl.akka.monitor.PeerStats;
import io.drl.akka.support.Puppet;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.junit.jupiter.api.Test;

class ReportsTest extends ClusterScenario {
    @Test
    void eachPeerHasMetersWhileItIsAMember() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        new DrlMetrics(cluster.system(0)).bindTo(registry);
        Supplier<Collection<Gauge>> up =
                () -> registry.find("drl.peer.status").tag("status", "up").gauges();
        assertThat(up.get()).hasSize(2);

        int guest = guest("guest", cluster.join());
        await("its meters")
                .untilAsserted(
                        () -> assertThat(up.get()).extracting(Gauge::value).containsExactly(1.0, 1.0, 1.0));
        assertThat(registry.find("drl.peer.unsettled.messages").gauges())
                .anyMatch(gauge -> gauge.getId().getTag("peer").startsWith(address(guest)));

        cluster.leave(guest);
        await("their end").untilAsserted(() -> assertThat(up.get()).hasSize(2));
    }

    @Test
    void aChainIsFollowedAcrossNodes() {
        give("root0", 0, "source");
        give("source", 1, "middle");
        give("middle", 2, "end");
        in("source", self -> self.context().keepAlive("export"));
        drop("root0", "source");
        String memory = " in " + Puppet.class.getName() + ".memory";
        await("the report")
                .untilAsserted(() -> assertThat(why(2, "end").lines().skip(1))
                        .containsExactly(
                                "  cause: " + remote(0, "source") + " (" + Puppet.class.getName()
                                        + ") has an open keepAlive \"export\"",
                                "  hop 1: " + remote(0, "source") + " holds " + remote(1, "middle") + memory,
                                "  hop 2: " + remote(1, "middle") + " holds " + journal.path("end") + memory));
        assertThat(cluster.drl(2).whyAlive(remote(2, "end"))).contains("hop 2");
        assertThat(cluster.drl(2).whyAlive(remote(0, "source"))).contains("Ask on its own node");
        assertThat(cluster.drl(2).topRetainers(1)).contains("is held by " + remote(1, "middle") + " on another node");
        assertThat(cluster.drl(2).referenceGraph()).contains(address(1) + "\\n1 actor, on another node");
        assertStay("end");
    }

    @Test
    void eachPeerHasAStateAndOneThatIsCutOffIsTheCause() throws JMException {
        give("root1", 0, "held");
        await("both peers")
                .untilAsserted(() -> assertThat(stats(0).peers())
                        .extracting(peer -> peer.address().replaceAll("#.*", ""), PeerStats::status)
                        .containsExactlyInAnyOrder(tuple(address(1), "up"), tuple(address(2), "up")));
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        List<Object> addresses = new ArrayList<>();
        for (ObjectName bean : server.queryNames(new ObjectName("io.drl:type=Collector,*"), null)) {
            Arrays.stream((CompositeData[]) server.getAttribute(bean, "Peers"))
                    .forEach(row -> addresses.add(row.get("address")));
        }
        assertThat(addresses).contains(stats(0).peers().get(0).address());
        assertStay("held");

        tap(1).lose(frame -> true);
        assertThat(why(0, "held"))
                .contains("cause: ", "the node " + address(1))
                .containsAnyOf("did not answer", "does not answer");
        tap(1).reset();
        cluster.partition(0, 1, true);
        await("the report").untilAsserted(() -> {
            assertThat(stats(0).peers()).extracting(PeerStats::status).contains("unreachable");
            assertThat(why(0, "held")).contains("the node " + address(1) + " is unreachable");
        });
        cluster.partition(0, 1, false);
        await("the report").untilAsserted(() -> assertThat(why(0, "held")).contains("is a root"));
    }

    @Test
    void aPendingRecoveryShowsWhomItWaitsFor() {
        int mortal = guest("mortal", cluster.join());
        give("mortal", 0, "orphan");
        assertStay("orphan");
        tap(0).lose(frame -> frame.from().address().equals(address(2)));
        cluster.down(mortal);
        await("the report").untilAsserted(() -> {
            // Nodes that earlier tests removed from this cluster are written off in the same round.
            assertThat(stats(0).pendingRecoveries()).isPositive();
            assertThat(stats(0).peers())
                    .filteredOn(PeerStats::awaitedForRecovery)
                    .singleElement()
                    .matches(peer -> peer.address().startsWith(address(2) + "#"));
            assertThat(why(0, "orphan"))
                    .contains(address(mortal) + " has been removed: its recovery is pending, and waits for "
                            + address(2));
        });
        tap(0).reset();
        assertGo("orphan");
        await("the figures").until(() -> stats(0).pendingRecoveries() == 0);
    }

    private String why(int node, String role) {
        return cluster.drl(node).whyAlive(journal.path(role).toString());
    }

    private String remote(int node, String role) {
        return address(node) + journal.path(role).toStringWithoutAddress();
    }
}
