package io.drl.sample.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.CompletableFuture;

/**
 * The parent, as one of its {@link ChildJvms} sees it. The child's standard input is a pipe from the parent, which the
 * operating system closes however the parent ends. The child then halts.
 */
public final class ParentJvm {
    private final CompletableFuture<String> greeting = new CompletableFuture<>();

    private ParentJvm() {}

    /** From now on, this JVM ends when its parent does. */
    public static ParentJvm follow() {
        ParentJvm parent = new ParentJvm();
        new Thread(parent::readUntilGone, "follow-parent").start();
        return parent;
    }

    public String awaitGreeting() {
        return greeting.join();
    }

    /** Ends this JVM, and has the parent report the cause. */
    public void die(String cause) {
        System.out.writeBytes(cause.getBytes(UTF_8));
        System.out.flush();
        Runtime.getRuntime().halt(1);
    }

    private void readUntilGone() {
        try {
            BufferedReader pipe = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            for (String line = pipe.readLine(); line != null; line = pipe.readLine()) {
                greeting.complete(line);
            }
        } catch (IOException broken) {
            // As good as closed.
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
