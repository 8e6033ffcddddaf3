package io.drl.akka.internal.protocol.search;

import java.util.List;

/** One thing that can happen in a state, and the words for it in a trace. */
public record Move(Kind kind, Runnable action, List<Object> words) {
    public enum Kind {
        /** It happens sooner or later. */
        DUE,
        /** It need never happen, as with an operation or a fault. */
        OPTIONAL,
        /** It happens only once no due move is left. */
        TIMEOUT
    }

    public static Move due(Runnable action, Object... words) {
        return new Move(Kind.DUE, action, List.of(words));
    }

    public static Move optional(Runnable action, Object... words) {
        return new Move(Kind.OPTIONAL, action, List.of(words));
    }

    public static Move timeout(Runnable action, Object... words) {
        return new Move(Kind.TIMEOUT, action, List.of(words));
    }
}
