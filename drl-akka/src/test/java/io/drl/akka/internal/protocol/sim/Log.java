package io.drl.akka.internal.protocol.sim;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What happened in one execution. */
public final class Log {
    private final List<Object[]> lines = new ArrayList<>();
    private final Set<Event> events = EnumSet.noneOf(Event.class);

    /** Adds a line of immutable words, which are only made into text if somebody reads them. */
    void add(Object... words) {
        lines.add(words);
    }

    void cover(Event event, boolean happened) {
        if (happened) {
            events.add(event);
        }
    }

    public Set<Event> events() {
        return events;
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
