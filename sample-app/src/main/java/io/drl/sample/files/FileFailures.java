package io.drl.sample.files;

import io.drl.sample.terminal.Failure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words for I/O errors, whose own message is often only a path. */
final class FileFailures {
    private FileFailures() {}

    static Failure cannot(String verb, Path file, IOException error) {
        return new Failure("cannot " + verb + " " + file + ": " + reason(error), error);
    }

    private static String reason(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return reason == null ? error.toString() : reason;
    }
}
