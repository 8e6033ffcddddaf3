package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The wording that the reports share. */
final class Text {
    static final String STUCK = "is stuck in a message, or is waiting for a thread";

    private Text() {}

    /** An actor's path, or what else the name stands for. */
    static String name(ActorName name) {
        return name instanceof Target<?> target ? target.path().toString() : name.toString();
    }

    /** Its path and its behavior. */
    static String actor(Portrait portrait) {
        String path = name(portrait.actor());
        return portrait.behavior().isEmpty() ? path : path + " (" + portrait.behavior() + ")";
    }

    static String behavior(Portrait portrait) {
        return portrait.behavior().isEmpty() ? "not started yet" : portrait.behavior();
    }

    static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String duration(Duration time) {
        if (time.toMinutes() < 2) {
            return time.toSeconds() + " s";
        }
        return time.toHours() < 2
                ? time.toMinutes() + " min"
                : time.toDays() < 2 ? time.toHours() + " h" : time.toDays() + " days";
    }

    static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** The entries, largest first, and by name among equals. */
    static List<Map.Entry<String, Long>> largestFirst(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                        .thenComparing(Map.Entry.comparingByKey()))
                .toList();
    }
}
