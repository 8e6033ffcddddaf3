package io.drl.console.attach;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.jspecify.annotations.Nullable;

/** A JVM on this machine. Once it has ended, a later run of the same command takes its place. */
final class LocalProcess implements Target {
    private volatile long pid;
    private @Nullable Run run;

    /** The handle tells the process from a later one with its id. The info cannot be read once it has ended. */
    private record Run(ProcessHandle handle, ProcessHandle.Info info) {
        boolean isRepeatedBy(ProcessHandle.Info other) {
            return info.arguments().isPresent()
                    && Arrays.equals(info.arguments().get(), other.arguments().orElse(null))
                    && info.command().equals(other.command())
                    && info.user().equals(other.user())
                    && other.startInstant()
                            .orElse(Instant.MIN)
                            .isAfter(info.startInstant().orElse(Instant.MAX));
        }
    }

    LocalProcess(long pid) {
        this.pid = pid;
    }

    @Override
    public String name() {
        return "process " + pid;
    }

    @Override
    @SuppressWarnings("BanJNDI") // The local agent's URL holds its stub, so nothing is looked up.
    public JMXConnector connect() throws AttachFailure {
        if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
            throw new AttachFailure("attaching to " + name() + " needs a JDK, and this java has no module jdk.attach");
        }
        ProcessHandle process = current();
        Attachability.check(process.pid());
        try {
            JMXConnector connector = JMXConnectorFactory.connect(LocalAgent.start(process.pid()));
            run = new Run(process, process.info());
            pid = process.pid();
            return connector;
        } catch (IOException e) {
            throw new AttachFailure("cannot attach to process " + process.pid() + ": " + AttachFailure.reason(e));
        }
    }

    private ProcessHandle current() throws AttachFailure {
        Run last = run;
        if (last == null) {
            return ProcessHandle.of(pid).orElseThrow(() -> new AttachFailure("no process has the id " + pid));
        }
        Optional<ProcessHandle> process = last.handle().isAlive()
                ? Optional.of(last.handle())
                : ProcessHandle.allProcesses()
                        .filter(other -> last.isRepeatedBy(other.info()))
                        .findFirst();
        return process.orElseThrow(() -> new AttachFailure(name() + " has ended"));
    }

    /** A class of its own, so that the rest loads without {@code jdk.attach}. */
    private static final class LocalAgent {
        static JMXServiceURL start(long pid) throws IOException {
            try {
                VirtualMachine jvm = VirtualMachine.attach(Long.toString(pid));
                try {
                    return new JMXServiceURL(jvm.startLocalManagementAgent());
                } finally {
                    jvm.detach();
                }
            } catch (AttachNotSupportedException e) {
                throw new IOException(e);
            }
        }
    }
}
