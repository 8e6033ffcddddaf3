package io.drl.akka.internal.monitor;

import io.drl.akka.internal.census.Census;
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
        Census census = Census.forReport(collector.system());
        return collectable(new Retention(census, new LocalPortraits(collector, () -> census, false)))
                + woken(collector)
                + "Misuses that would have thrown: "
                + Text.number(collector.counters().misuses.sum()) + "\n";
    }

    private static String collectable(Retention retention) {
        Tally tally = new Tally();
        Map<String, Portrait> examples = new HashMap<>();
        for (Retention.Node node : retention.all()) {
            if (node.portrait.fate() == Fate.COLLECTABLE) {
                tally.add(node.portrait.behavior(), node.group, node.weight);
                examples.putIfAbsent(node.portrait.behavior(), node.portrait);
            }
        }
        StringBuilder text = new StringBuilder("Would have been collected: " + Text.number(tally.total()) + " of "
                + Text.count(retention.count(any -> true), "managed actor") + "\n");
        for (Map.Entry<String, Long> count : Text.largestFirst(tally.behaviors())) {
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
