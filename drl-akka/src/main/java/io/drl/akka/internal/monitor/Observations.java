package io.drl.akka.internal.monitor;

import io.drl.akka.internal.detect.Observer.Woken;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import io.drl.akka.internal.settings.Mode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The report of observe mode: what collecting would have freed, and what it would have broken. */
final class Observations {
    private Observations() {}

    static String of(Collector collector) {
        if (collector.settings().mode() != Mode.OBSERVE) {
            return "Nothing is observed, because drl.mode = "
                    + collector.settings().mode() + ".\n";
        }
        return collectable(new LocalPortraits(collector)
                        .everyone().stream()
                                .map(LocalPortraits.Described::portrait)
                                .toList())
                + woken(collector)
                + "Misuses that would have thrown: "
                + Text.number(collector.counters().misuses.sum()) + "\n";
    }

    private static String collectable(List<Portrait> everyone) {
        Map<String, Long> counts = new HashMap<>();
        Map<String, Portrait> examples = new HashMap<>();
        for (Portrait portrait : everyone) {
            if (portrait.fate() == Fate.COLLECTABLE) {
                counts.merge(portrait.behavior(), 1L, Long::sum);
                examples.putIfAbsent(portrait.behavior(), portrait);
            }
        }
        long total = counts.values().stream().mapToLong(Long::longValue).sum();
        StringBuilder text = new StringBuilder("Would have been collected: " + Text.number(total) + " of "
                + Text.count(everyone.size(), "managed actor") + "\n");
        for (Map.Entry<String, Long> count : Text.largestFirst(counts)) {
            Portrait example = Objects.requireNonNull(examples.get(count.getKey()));
            text.append("  " + Text.number(count.getValue()) + " x " + count.getKey() + ", such as "
                    + Text.name(example.actor()) + "\n");
        }
        return text.toString();
    }

    private static String woken(Collector collector) {
        List<Woken> all = collector.observer().woken().stream()
                .sorted(Comparator.comparingLong(Woken::count).reversed().thenComparing(Woken::behavior))
                .toList();
        StringBuilder text = new StringBuilder("Got a message after they would have been collected: "
                + Text.number(all.stream().mapToLong(Woken::count).sum()) + "\n");
        for (Woken woken : all) {
            text.append("  " + Text.number(woken.count()) + " x " + woken.behavior() + ", last " + woken.path()
                    + ", which got a " + woken.messageClass() + "\n");
        }
        return text.toString();
    }
}
