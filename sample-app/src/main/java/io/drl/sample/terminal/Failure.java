package io.drl.sample.terminal;

/** Ends a command with one line on standard error and a non-zero exit. The message names the cause and any fix. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
