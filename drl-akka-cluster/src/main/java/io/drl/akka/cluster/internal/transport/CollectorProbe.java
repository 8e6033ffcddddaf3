package io.drl.akka.cluster.internal.transport;

import akka.actor.Identify;
import io.drl.akka.cluster.internal.protocol.NodeId;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Asks whether a node runs a collector, as an {@link Identify} with text, which any node can read. A gateway answers
 * with a frame, and where there is none Akka answers that.
 */
public record CollectorProbe(NodeId from, NodeId to) {
    private static final Pattern TEXT = Pattern.compile("1p (-?\\d+) (\\S+) (-?\\d+) (\\S+)");

    /** The probe that has this as its identifier, if any has. */
    public static Optional<CollectorProbe> parse(Object identifier) {
        Matcher parts = TEXT.matcher(String.valueOf(identifier));
        return parts.matches()
                ? Optional.of(new CollectorProbe(
                        new NodeId(parts.group(2), Long.parseLong(parts.group(1))),
                        new NodeId(parts.group(4), Long.parseLong(parts.group(3)))))
                : Optional.empty();
    }

    String text() {
        return "1p " + from.uid() + " " + from.address() + " " + to.uid() + " " + to.address();
    }
}
