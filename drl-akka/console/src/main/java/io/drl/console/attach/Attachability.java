package io.drl.console.attach;

import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The JDK attaches by sending SIGQUIT, which kills most other programs. This keeps a mistyped id from doing so. */
final class Attachability {
    private static final int SIGQUIT_BIT = 1 << 2;

    private Attachability() {}

    static void check(long pid) throws AttachFailure {
        Path proc = Path.of("/proc", Long.toString(pid));
        if (Files.exists(proc.resolve("maps"))) {
            checkOnLinux(pid, proc);
        } else if (VirtualMachine.list().stream().noneMatch(jvm -> jvm.id().equals(Long.toString(pid)))) {
            throw new AttachFailure("process " + pid + " is no JVM of this user");
        }
    }

    // The JDK's own list lacks the JVMs that run without shared performance data, as many servers do.
    private static void checkOnLinux(long pid, Path proc) throws AttachFailure {
        try {
            if (lines(proc.resolve("maps")).stream().noneMatch(line -> line.contains("/libjvm.so"))) {
                throw new AttachFailure("process " + pid + " is no JVM");
            }
            boolean listens = Files.exists(proc.resolve("root/tmp/.java_pid" + pid));
            if (!listens && lines(proc.resolve("status")).stream().noneMatch(Attachability::catchesSigquit)) {
                throw new AttachFailure("process " + pid + " is still starting, or does not allow attaching");
            }
        } catch (AccessDeniedException e) {
            throw new AttachFailure("process " + pid + " belongs to another user: run the console as that user");
        } catch (IOException e) {
            throw new AttachFailure("cannot inspect process " + pid + ": " + AttachFailure.reason(e));
        }
    }

    private static boolean catchesSigquit(String line) {
        return line.startsWith("SigCgt:") && (Character.digit(line.charAt(line.length() - 1), 16) & SIGQUIT_BIT) != 0;
    }

    // The names of mapped files may be in any encoding.
    private static List<String> lines(Path file) throws IOException {
        return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    }
}
