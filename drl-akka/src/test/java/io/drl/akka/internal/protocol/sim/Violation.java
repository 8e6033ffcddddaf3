package io.drl.akka.internal.protocol.sim;

/** The protocol broke a promise. */
public final class Violation extends AssertionError {
    private static final long serialVersionUID = 1;

    /** Which promise. */
    public enum Kind {
        /** A live actor was collected. */
        SAFETY,
        /** A watcher was collected before a Terminated that it was owed. */
        WATCH,
        /** Garbage or a fact remains. */
        LEAK,
        /** The shard disagrees with the paper's pruning. */
        SCAN,
        /** The protocol threw, or refused what it should allow. */
        ERROR
    }

    private final Kind kind;

    public Violation(Kind kind, String message) {
        this(kind, message, null);
    }

    Violation(Kind kind, String message, Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
