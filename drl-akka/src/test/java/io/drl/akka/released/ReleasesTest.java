package io.drl.akka.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasesTest {
    @TempDir
    Path records;

    @TempDir
    Path output;

    private Releases releases;

    @BeforeEach
    void open() {
        releases = new Releases(records, output);
    }

    @Test
    void anAdditionPassesAndIsWrittenForTheNextRelease() throws IOException {
        release("1.0", "b");

        releases.assertKept("topic", List.of("b", "a"));

        assertThat(output.resolve("topic.txt")).hasContent("a\nb\n");
    }

    @Test
    void aLossFromAnyReleaseFails() throws IOException {
        release("1.0", "old", "kept");
        release("1.1", "kept", "young");

        assertThatThrownBy(() -> releases.assertKept("topic", List.of("kept")))
                .hasMessageContainingAll("1.0: old", "1.1: young")
                .hasMessageNotContaining("kept");
    }

    @Test
    void aTopicWithoutRecordsFails() throws IOException {
        release("1.0", "a");

        assertThatThrownBy(() -> releases.assertKept("other", List.of("a"))).hasMessageContaining("records of other");
    }

    @Test
    void aReleasedInputMustBeAcceptedThoughItIsNoLongerASample() throws IOException {
        release("1.0", "ff");

        releases.assertAccepted("topic", List.of("10"), input -> Integer.parseInt(input, 16));
        assertThatThrownBy(() -> releases.assertAccepted("topic", List.of("10"), Integer::parseInt))
                .hasMessageContaining("topic: ff");
    }

    @Test
    void aReleasedInputMustReadToTheSameValues() throws IOException {
        release("1.0", "10 => 16");

        releases.assertReadAlike("topic", List.of(), input -> "" + Integer.parseInt(input, 16));
        assertThatThrownBy(() -> releases.assertReadAlike("topic", List.of(), input -> input))
                .hasMessageContainingAll("1.0: 10 => 16", "10 => 10");
        assertThatThrownBy(() -> releases.assertReadAlike("topic", List.of(), input -> input.substring(3)))
                .hasMessageContaining("cannot read 10");
    }

    private void release(String version, String... lines) throws IOException {
        Files.write(Files.createDirectory(records.resolve(version)).resolve("topic.txt"), List.of(lines));
    }
}
