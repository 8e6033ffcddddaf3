package io.drl.console.attach;

import java.util.Map;
import javax.management.remote.JMXConnector;

/** A JVM that the user has named. */
public sealed interface Target permits LocalProcess, RemoteAgent {
    /**
     * Reads a process id, {@code host:port} or a JMX service URL.
     *
     * @param environment for the JMX connector of a URL, such as its credentials
     */
    static Target parse(String text, Map<String, ?> environment) throws AttachFailure {
        return text.matches("[0-9]{1,18}") ? new LocalProcess(Long.parseLong(text)) : RemoteAgent.at(text, environment);
    }

    /** What the user knows it by. Any thread may ask. */
    String name();

    /** Opens a new connection, which may block for long. One thread at a time may call it. */
    JMXConnector connect() throws AttachFailure;
}
