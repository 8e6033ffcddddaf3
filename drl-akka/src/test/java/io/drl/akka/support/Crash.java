package io.drl.akka.support;

/** A failure that a test causes on purpose. */
public final class Crash extends RuntimeException {
    public static final String TEXT = "a deliberate crash";
    private static final long serialVersionUID = 1;

    public Crash() {
        super(TEXT, null, false, false);
    }
}
