package io.drl.sample.files;

/** A fault at one line of the input. {@link EdgeFile} adds the file's name. */
final class BadLine extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadLine(long line, String cause) {
        super("line " + line + ": " + cause);
    }
}
