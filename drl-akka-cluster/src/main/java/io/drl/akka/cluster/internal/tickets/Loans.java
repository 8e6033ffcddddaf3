package io.drl.akka.cluster.internal.tickets;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The leases that this node keeps for one other. Any thread may use it. */
final class Loans {
    @GuardedBy("this")
    private final Map<Long, Lease> tickets = new HashMap<>();

    @GuardedBy("this")
    private final Map<Long, Lease> holds = new HashMap<>();

    /** Those that no number will end, because the other node has been removed. */
    @GuardedBy("this")
    private final List<Lease> orphans = new ArrayList<>(0);

    @GuardedBy("this")
    private long lastTicket;

    @GuardedBy("this")
    private boolean closed;

    /** Gives the leases consecutive tickets, and gives the first. */
    synchronized long issue(List<? extends Lease> leases) {
        long first = lastTicket + 1;
        for (Lease lease : leases) {
            tickets.put(++lastTicket, lease);
        }
        return first;
    }

    /** Whether a ticket has been issued since the other node was removed. */
    synchronized boolean hasLateTickets() {
        return closed && !tickets.isEmpty();
    }

    synchronized long lastTicket() {
        return lastTicket;
    }

    synchronized void hold(long number, Lease lease) {
        holds.put(number, lease);
    }

    synchronized void orphan(Lease lease) {
        orphans.add(lease);
    }

    synchronized List<Lease> takeTickets(List<NodeMessage.Range> numbers) {
        return take(tickets, numbers);
    }

    synchronized List<Lease> takeHolds(List<NodeMessage.Range> numbers) {
        return take(holds, numbers);
    }

    private static List<Lease> take(Map<Long, Lease> from, List<NodeMessage.Range> numbers) {
        List<Lease> taken = new ArrayList<>();
        for (NodeMessage.Range range : numbers) {
            for (long number = range.first(); number <= range.last() && !from.isEmpty(); number++) {
                Lease lease = from.remove(number);
                if (lease != null) {
                    taken.add(lease);
                }
            }
        }
        return taken;
    }

    /** Takes them all. With {@code close}, any further ticket is late. */
    synchronized List<Lease> takeAll(boolean close) {
        List<Lease> all = all();
        closed |= close;
        tickets.clear();
        holds.clear();
        orphans.clear();
        return all;
    }

    synchronized List<Lease> all() {
        List<Lease> all = new ArrayList<>(tickets.values());
        all.addAll(holds.values());
        all.addAll(orphans);
        return all;
    }

    synchronized int size() {
        return tickets.size() + holds.size() + orphans.size();
    }
}
