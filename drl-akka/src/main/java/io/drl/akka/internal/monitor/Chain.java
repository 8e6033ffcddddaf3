package io.drl.akka.internal.monitor;

import io.drl.akka.internal.protocol.Inquiry.Hold;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The way from an actor that has a cause to one that it keeps alive. */
record Chain(Portrait source, List<String> causes, List<Link> links) {
    /** How many hops are shown at each end of a very long chain. */
    private static final int END = 50;

    /** The holds that {@link #lines} needs the places of. */
    List<Hold> holds() {
        List<Hold> holds = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            if (isShown(i) && links.get(i).holds()) {
                holds.add(links.get(i).hold());
            }
        }
        return holds;
    }

    /** One line for each cause and each hop. */
    List<String> lines(Map<Hold, String> places) {
        List<String> lines = new ArrayList<>();
        causes.forEach(cause -> lines.add("cause: " + Text.actor(source) + " " + cause));
        for (int i = 0; i < links.size(); i++) {
            if (isShown(i)) {
                lines.add("hop " + (i + 1) + ": " + describe(links.get(i), places));
            } else if (i == END) {
                lines.add("... " + Text.count(links.size() - 2L * END, "more hop") + " ...");
            }
        }
        return lines;
    }

    private boolean isShown(int hop) {
        return hop < END || hop >= links.size() - END;
    }

    private static String describe(Link link, Map<Hold, String> places) {
        String owner = Text.name(link.owner().actor());
        String target = Text.name(link.target().actor());
        return link.holds()
                ? owner + " holds " + target + " " + places.getOrDefault(link.hold(), "in an unknown field")
                : owner + " is watched by " + target + ", and can wake it by stopping";
    }
}
