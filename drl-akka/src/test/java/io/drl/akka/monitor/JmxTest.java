package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import java.io.IOException;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMIClientSocketFactory;
import java.rmi.server.RMIServerSocketFactory;
import java.util.Map;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXConnectorServer;
import javax.management.remote.JMXConnectorServerFactory;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import org.junit.jupiter.api.Test;

class JmxTest {
    private static final MBeanServer SERVER = ManagementFactory.getPlatformMBeanServer();

    /** Keeps both ends of the connector on loopback, whatever this host is called. */
    private record Loopback() implements RMIServerSocketFactory, RMIClientSocketFactory, Serializable {
        @Override
        public ServerSocket createServerSocket(int port) throws IOException {
            return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return new Socket(InetAddress.getLoopbackAddress(), port);
        }
    }

    @Test
    @SuppressWarnings("BanJNDI") // The address is our own server's stub.
    void aRemoteConsoleFindsALeakWithOpenTypesAlone() throws Exception {
        ActorTestKit kit = start("shop", "");
        JMXConnectorServer server = JMXConnectorServerFactory.newJMXConnectorServer(
                new JMXServiceURL("service:jmx:rmi://127.0.0.1"),
                Map.of(
                        RMIConnectorServer.RMI_SERVER_SOCKET_FACTORY_ATTRIBUTE, new Loopback(),
                        RMIConnectorServer.RMI_CLIENT_SOCKET_FACTORY_ATTRIBUTE, new Loopback()),
                SERVER);
        server.start();
        try (JMXConnector connector = JMXConnectorFactory.connect(server.getAddress())) {
            MBeanServerConnection console = connector.getMBeanServerConnection();
            ObjectName bean = new ObjectName("io.drl:type=Collector,system=shop");
            assertThat(console.getAttribute(bean, "ManagedActors")).isEqualTo(0L);
            ActorRef<String> shop = kit.spawn(Shop.create(5, 0, 0, ""), "shop");
            await("the actors")
                    .until(() -> console.getAttribute(bean, "ManagedActors").equals(7L));
            for (MBeanAttributeInfo attribute : console.getMBeanInfo(bean).getAttributes()) {
                assertThat(attribute.isWritable()).isFalse();
                assertThat(console.getAttribute(bean, attribute.getName()))
                        .isInstanceOfAny(Long.class, Double.class, String.class, CompositeData[].class);
            }
            await("the reports").untilAsserted(() -> {
                assertThat(call(console, bean, "topRetainers", "int", 3)).contains("1. 5 actors", "Registry.entries");
                assertThat(call(console, bean, "whyAlive", String.class.getName(), "/user/shop/registry"))
                        .contains("is a root");
            });
            assertThat(call(console, bean, "whyAlive", String.class.getName(), null))
                    .contains("is no actor path");
            assertThat((String) console.invoke(bean, "referenceGraph", null, null))
                    .startsWith("digraph");
            CompositeData finding =
                    ((CompositeData[]) console.invoke(bean, "findings", new Object[] {1}, new String[] {"int"}))[0];
            assertThat(finding.get("actors")).isEqualTo(5L);
            assertThat((String[]) finding.get("chain")).anyMatch(line -> line.endsWith("Registry.entries"));
            CompositeData[] groups = (CompositeData[]) console.invoke(bean, "groups", null, null);
            assertThat(groups).extracting(group -> group.get("role")).containsExactlyInAnyOrder("held", "held", "root");
            assertThat((String[]) groups[0].get("chain")).anyMatch(line -> line.endsWith("Registry.entries"));

            shop.tell("empty");
            await("the collection").untilAsserted(() -> {
                console.invoke(bean, "collectNow", null, null);
                assertThat(console.getAttribute(bean, "CollectedActors")).isEqualTo(5L);
            });
        } finally {
            server.stop();
            kit.shutdownTestKit();
        }
    }

    @Test
    void twoSystemsWithOneNameEachHaveABeanUntilTheyTerminate() throws JMException {
        ActorTestKit first = start("twin", "");
        ActorTestKit second = start("twin", "drl.mode = observe");
        ObjectName secondBean = new ObjectName("io.drl:type=Collector,system=twin,instance=2");
        assertThat(beans("twin")).hasSize(2);
        assertThat(SERVER.getAttribute(secondBean, "Mode")).isEqualTo("observe");
        first.shutdownTestKit();
        assertThat(beans("twin")).containsExactly(secondBean);
        DRL drl = DRL.get(second.system());
        second.shutdownTestKit();
        assertThat(beans("twin")).isEmpty();
        await("a plain answer").until(() -> drl.topRetainers(1).equals("The actor system has terminated.\n"));
    }

    @Test
    void aSettingTurnsTheBeanOff() throws JMException {
        ActorTestKit kit = start("unseen", "drl.jmx = off");
        assertThat(beans("unseen")).isEmpty();
        kit.shutdownTestKit();
    }

    @Test
    void wrongValuesFailTheStart() throws JMException {
        assertThatThrownBy(() -> start("wrong", "drl.jmx = maybe")).hasStackTraceContaining("drl.jmx is \"maybe\"");
        assertThatThrownBy(() -> start("wrong", "drl.mode = on"))
                .hasStackTraceContaining("drl.mode is \"on\". Allowed values: collect, observe, off.");
        assertThat(beans("wrong")).isEmpty();
    }

    private static ActorTestKit start(String name, String settings) {
        return ActorTestKit.create(
                name,
                ConfigFactory.load(ConfigFactory.parseString(settings
                        + "\nakka.actor.testkit.typed { default-timeout = 60 s, system-shutdown-default = 60 s }")));
    }

    private static Set<ObjectName> beans(String system) throws JMException {
        return SERVER.queryNames(new ObjectName("io.drl:type=Collector,system=" + system + ",*"), null);
    }

    private static String call(MBeanServerConnection console, ObjectName bean, String name, String type, Object value)
            throws JMException, IOException {
        return (String) console.invoke(bean, name, new Object[] {value}, new String[] {type});
    }
}
