package io.drl.akka.oneline;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.bench.Jvm;
import io.drl.akka.bench.Requests;
import io.drl.akka.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JVM of its own, in which nobody calls {@code System.gc()}. The benchmark of the same program is the long version. */
class SmallHeapTest {
    @Test
    @Slow
    void aServiceDropsFiveHeapsOfActorsAndNoneIsLeftOnceItIsQuiet(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Path collections = folder.resolve("collections");
        Process service = Jvm.command(
                        List.of("-Xmx96m", "-XX:+UseG1GC", "-Xlog:gc:file=" + collections),
                        Requests.class,
                        "50000",
                        "10240",
                        "ADAPTER")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(service.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(service.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            service.destroyForcibly();
        }
        assertThat(Files.readString(output)).contains(" 0 left");
        assertThat(Files.readString(collections)).contains("Pause Young").doesNotContain("System.gc()");
    }
}
