package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.search.Fields;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Stands in for the clock in a search. Time stays at zero, and a timer fires because its start is moved back. */
final class Timers {
    private static final long LONG_AGO = -1_000;

    /** More than a round of tickets waits for the next, and less than it waits for its flush. */
    private static final long A_ROUND_AGO = -10;

    private Timers() {}

    /** Has the relays' flush and the next round of tickets be due. */
    static void expireShort(SimNode node) {
        Fields.set(node.protocol, "lastFlush", LONG_AGO);
        accounts(node).forEach(account -> Fields.set(account, "roundBegan", A_ROUND_AGO));
    }

    /** As well as those, the watermarks and the review of subscriptions. */
    static void expirePeriodic(SimNode node) {
        expireShort(node);
        Fields.set(node.protocol, "lastWatermark", LONG_AGO);
        Fields.set(node.protocol, "lastTidy", LONG_AGO);
    }

    /** As well as those, all that is sent again for want of an answer. */
    static void expireAll(SimNode node) {
        expirePeriodic(node);
        Fields.set(node.protocol, "lastProbe", LONG_AGO);
        accounts(node).forEach(account -> Fields.set(account, "roundBegan", LONG_AGO));
        channels(node).forEach(channel -> Fields.set(channel, "lastSent", LONG_AGO));
    }

    /** Has every timer just begun. What is left is whether the node is due now, later or never. */
    static void reset(SimNode node) {
        for (String timer : List.of("lastFlush", "lastWatermark", "lastTidy", "lastProbe")) {
            Fields.set(node.protocol, timer, 0L);
        }
        accounts(node).forEach(account -> Fields.set(account, "roundBegan", 0L));
        for (Object channel : channels(node)) {
            Fields.set(channel, "lastSent", 0L);
            Fields.set(channel, "lastProgress", 0L);
            Fields.set(channel, "backoff", 0);
        }
        if (node.due != Long.MAX_VALUE) {
            node.due = node.due > node.cluster.now ? 1 : 0;
        }
    }

    static Object channel(SimNode node, SimNode peer) {
        return Fields.get(node.connection(peer), "channel");
    }

    private static List<Object> channels(SimNode node) {
        return node.cluster.nodes.stream()
                .filter(peer -> peer != node)
                .map(peer -> channel(node, peer))
                .toList();
    }

    private static Collection<?> accounts(SimNode node) {
        return Fields.<Map<?, ?>>get(node.ledger.tickets, "accounts").values();
    }
}
