package io.drl.sample.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.drl.sample.graph.Distances;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** The output: a line of {@code vertex<TAB>distance} for each reachable vertex, in UTF-8. */
public final class DistanceFile {
    private final Path file;

    private DistanceFile(Path file) {
        this.file = file;
    }

    /**
     * Checks that the file can be written, so that no work is wasted, and leaves it as it is.
     *
     * @throws Failure if it cannot, or if it is the input
     */
    public static DistanceFile prepare(Path file, Path input) {
        try {
            if (Files.isDirectory(file)) {
                throw new Failure("cannot write " + file + ": it is a directory");
            }
            if (Files.exists(file)) {
                if (Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new Failure("cannot write " + file + ": it is the input file");
                }
                if (!Files.isWritable(file)) {
                    throw new AccessDeniedException(file.toString());
                }
            }
            if (!isDeviceOrPipe(file)) {
                Files.delete(createDraft(target(file)));
            }
            return new DistanceFile(file);
        } catch (IOException error) {
            throw FileFailures.cannot("write", file, error);
        }
    }

    /** Replaces the file in one step, so that nobody sees half a result. */
    public void write(Distances distances) {
        StringBuilder text = new StringBuilder();
        distances
                .byName()
                .forEach((name, distance) -> text.append(Text.oneLine(name.replace("\\", "\\\\")))
                        .append('\t')
                        .append(distance.toPlainString())
                        .append('\n'));
        try {
            if (isDeviceOrPipe(file)) {
                Files.writeString(file, text);
            } else {
                replace(target(file), text);
            }
        } catch (IOException error) {
            throw FileFailures.cannot("write", file, error);
        }
    }

    private static void replace(Path target, CharSequence text) throws IOException {
        Path draft = createDraft(target);
        try {
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (old != null && Files.exists(target)) {
                Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
            }
            Files.writeString(draft, text);
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A rename would put a regular file in its place. */
    private static boolean isDeviceOrPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** The file behind any symbolic link, which is to stay a link. */
    private static Path target(Path file) throws IOException {
        try {
            return file.toRealPath();
        } catch (NoSuchFileException notYet) {
            return Files.isSymbolicLink(file) ? target(file.resolveSibling(Files.readSymbolicLink(file))) : file;
        }
    }

    /** Not by createTempFile, whose owner-only permissions would pass to the result. */
    private static Path createDraft(Path target) throws IOException {
        return Files.createFile(target.resolveSibling("." + UUID.randomUUID() + ".tmp"));
    }
}
