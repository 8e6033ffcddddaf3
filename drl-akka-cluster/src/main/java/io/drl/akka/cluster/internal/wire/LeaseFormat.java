package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.Escape;
import java.util.Arrays;

/** The messages about leases in a batch. */
final class LeaseFormat {
    private LeaseFormat() {}

    static void write(Writer out, NodeMessage.OfLeases message) {
        if (message instanceof NodeMessage.Issued issued) {
            out.u8(Tag.ISSUED);
            out.unsigned(issued.upTo());
        } else if (message instanceof NodeMessage.Returned returned) {
            out.u8(Tag.RETURNED);
            out.ranges(returned.tickets());
            out.ranges(returned.holds());
        } else if (message instanceof NodeMessage.Unclaimed unclaimed) {
            out.u8(Tag.UNCLAIMED);
            out.ranges(unclaimed.tickets());
        } else if (message instanceof NodeMessage.Hold hold) {
            out.u8(Tag.HOLD);
            out.unsigned(hold.number());
            out.text(hold.path());
        } else if (message instanceof NodeMessage.Held held) {
            out.u8(Tag.HELD);
            out.unsigned(held.number());
        } else if (message instanceof NodeMessage.Orphaned orphaned) {
            out.u8(Tag.ORPHANED);
            out.node(orphaned.holder());
            out.text(orphaned.path());
        } else if (message instanceof NodeMessage.Escaped escaped) {
            out.u8(Tag.ESCAPED);
            out.text(escaped.path());
            out.text(escaped.escape().name());
            out.text(escaped.address());
        }
    }

    static NodeMessage read(Reader in, int tag) {
        return switch (tag) {
            case Tag.ISSUED -> new NodeMessage.Issued(in.unsigned());
            case Tag.RETURNED -> new NodeMessage.Returned(in.ranges(), in.ranges());
            case Tag.UNCLAIMED -> new NodeMessage.Unclaimed(in.ranges());
            case Tag.HOLD -> new NodeMessage.Hold(in.unsigned(), in.text());
            case Tag.HELD -> new NodeMessage.Held(in.unsigned());
            case Tag.ORPHANED -> new NodeMessage.Orphaned(in.node(), in.text());
            case Tag.ESCAPED -> new NodeMessage.Escaped(in.text(), escape(in.text()), in.text());
            default -> throw new MalformedException("it has a message with the unknown tag " + tag);
        };
    }

    // A later release may know of more, which keep the actor just the same.
    private static Escape escape(String name) {
        return Arrays.stream(Escape.values())
                .filter(escape -> escape.name().equals(name))
                .findFirst()
                .orElse(Escape.TEXT);
    }
}
