package io.drl.akka.internal.protocol.sim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What happened in one execution. */
public final class Log {
    private final List<Object[]> lines = new ArrayList<>();
    private final Set<Enum<?>> events = new HashSet<>();

    /** Adds a line of immutable words, which are only made into text if somebody reads them. */
    public void add(Object... words) {
        lines.add(words);
    }

    public void cover(Enum<?> event, boolean happened) {
        if (happened) {
            events.add(event);
        }
    }

    public Set<Enum<?>> events() {
        return events;
    }

    /**
     * Plays the execution that writes this log.
     *
     * @throws Violation with the seed and the trace
     */
    public Log of(long seed, Runnable execution) {
        try {
            execution.run();
            return this;
        } catch (Violation violation) {
            throw withTrace(seed, violation.kind(), violation);
        } catch (RuntimeException exception) {
            throw withTrace(seed, Violation.Kind.ERROR, exception);
        }
    }

    private Violation withTrace(long seed, Violation.Kind kind, Throwable cause) {
        String headline = kind + ": " + cause.getMessage() + " (replay with -Ddrl.sim.seed=" + seed + ")";
        return new Violation(kind, headline + "\n" + this + headline, cause);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Object[] line : lines) {
            for (Object word : line) {
                text.append(' ').append(word);
            }
            text.append('\n');
        }
        return text.toString();
    }
}
