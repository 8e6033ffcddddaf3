package io.drl.console.attach;

import java.io.IOException;
import java.net.MalformedURLException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** A JVM whose JMX agent listens at a URL. */
record RemoteAgent(String name, JMXServiceURL url, Map<String, ?> environment) implements Target {
    private static final String HOST_AND_PORT = "(?:[\\w.-]+|\\[[0-9a-fA-F:]+]):[0-9]{1,5}";
    private static final Pattern USUAL_URL =
            Pattern.compile("service:jmx:rmi://[^/]*/jndi/rmi://(" + HOST_AND_PORT + ")/jmxrmi");

    static RemoteAgent at(String text, Map<String, ?> environment) throws AttachFailure {
        String url = text.matches(HOST_AND_PORT) ? "service:jmx:rmi:///jndi/rmi://" + text + "/jmxrmi" : text;
        Matcher usual = USUAL_URL.matcher(url);
        try {
            return new RemoteAgent(usual.matches() ? usual.group(1) : text, new JMXServiceURL(url), environment);
        } catch (MalformedURLException e) {
            throw new AttachFailure("'" + text + "' is no process id, host:port or service:jmx: URL");
        }
    }

    @Override
    @SuppressWarnings("BanJNDI") // The URL is the user's own, and the usual JMX agent is found through JNDI.
    public JMXConnector connect() throws AttachFailure {
        try {
            return JMXConnectorFactory.connect(url, environment);
        } catch (SecurityException e) {
            throw new AttachFailure(name + " refused the login (see --user): " + AttachFailure.reason(e));
        } catch (IOException | IllegalArgumentException | ClassCastException e) {
            // The last two are for a port out of range, and for a registry entry that is no JMX agent.
            throw new AttachFailure("cannot connect to " + name + ": " + AttachFailure.reason(e));
        }
    }
}
