package io.drl.console.mock;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.util.HashMap;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.remote.JMXAuthenticator;
import javax.management.remote.JMXConnectorServer;
import javax.management.remote.JMXConnectorServerFactory;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;

/** A JMX agent on loopback, with beans of its own. It can go away and come back on the same port. */
public final class MockAgent implements AutoCloseable {
    private final MBeanServer beans = MBeanServerFactory.newMBeanServer();
    private final Map<String, Object> environment = new HashMap<>();
    private final Registry registry;
    private JMXConnectorServer connector;
    private volatile int port;

    public MockAgent() throws IOException {
        this(null);
    }

    public MockAgent(JMXAuthenticator authenticator) throws IOException {
        RMIServerSocketFactory loopback = any -> new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        registry = LocateRegistry.createRegistry(0, null, any -> {
            ServerSocket socket = loopback.createServerSocket(0);
            port = socket.getLocalPort();
            return socket;
        });
        environment.put(RMIConnectorServer.RMI_SERVER_SOCKET_FACTORY_ATTRIBUTE, loopback);
        if (authenticator != null) {
            environment.put(JMXConnectorServer.AUTHENTICATOR, authenticator);
        }
        comeBack();
    }

    public MockAgent with(String system, Object collector) throws JMException {
        beans.registerMBean(collector, name(system));
        return this;
    }

    public void terminate(String system) throws JMException {
        beans.unregisterMBean(name(system));
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public String url() {
        return "service:jmx:rmi:///jndi/rmi://" + address() + "/jmxrmi";
    }

    public void goAway() throws IOException {
        connector.stop();
    }

    public void comeBack() throws IOException {
        connector = JMXConnectorServerFactory.newJMXConnectorServer(new JMXServiceURL(url()), environment, beans);
        connector.start();
    }

    @Override
    public void close() throws IOException {
        goAway();
        UnicastRemoteObject.unexportObject(registry, true);
    }

    private static ObjectName name(String system) throws JMException {
        return new ObjectName("io.drl:type=Collector,system=" + system);
    }
}
