package io.drl.akka.cluster.internal.tickets;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.cluster.internal.protocol.Arrivals;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What this node has borrowed from one other, and has to give back. Any thread may use it. */
final class Debts {
    /** A ticket from a third node, which keeps the actor until its home has confirmed our hold. */
    record Cover(NodeId lender, long ticket) {}

    @GuardedBy("this")
    private final Arrivals arrivals = new Arrivals();

    @GuardedBy("this")
    private final Map<Long, Cover> covers = new HashMap<>();

    @GuardedBy("this")
    private List<Long> dueTickets = new ArrayList<>();

    @GuardedBy("this")
    private List<Long> dueHolds = new ArrayList<>();

    @GuardedBy("this")
    private long lastHold;

    @GuardedBy("this")
    private boolean closed;

    /** Notes a ticket. False if it has been reported as lost, and so keeps nothing. */
    synchronized boolean arrive(long ticket) {
        return !closed && arrivals.accept(ticket);
    }

    synchronized List<NodeMessage.Range> giveUp(long upTo) {
        return arrivals.giveUp(upTo);
    }

    /** The number for a new hold, or {@link Tickets#NONE} if the other node has been removed. */
    synchronized long hold(@Nullable Cover cover) {
        if (closed) {
            return Tickets.NONE;
        }
        lastHold++;
        if (cover != null) {
            covers.put(lastHold, cover);
        }
        return lastHold;
    }

    synchronized @Nullable Cover held(long hold) {
        return covers.remove(hold);
    }

    synchronized void due(long number, boolean isHold) {
        if (!closed) {
            (isHold ? dueHolds : dueTickets).add(number);
        }
    }

    synchronized boolean hasDue() {
        return !dueTickets.isEmpty() || !dueHolds.isEmpty();
    }

    synchronized NodeMessage.Returned takeDue() {
        NodeMessage.Returned due = new NodeMessage.Returned(ranges(dueTickets), ranges(dueHolds));
        dueTickets = new ArrayList<>();
        dueHolds = new ArrayList<>();
        return due;
    }

    /** Forgets all, and gives the covers, whose actors have gone with their node. */
    synchronized List<Cover> close() {
        List<Cover> needless = List.copyOf(covers.values());
        closed = true;
        covers.clear();
        dueTickets.clear();
        dueHolds.clear();
        return needless;
    }

    private static List<NodeMessage.Range> ranges(List<Long> numbers) {
        long[] sorted = numbers.stream().mapToLong(Long::longValue).sorted().toArray();
        List<NodeMessage.Range> ranges = new ArrayList<>();
        for (int first = 0, last; first < sorted.length; first = last + 1) {
            last = first;
            while (last + 1 < sorted.length && sorted[last + 1] <= sorted[last] + 1) {
                last++;
            }
            ranges.add(new NodeMessage.Range(sorted[first], sorted[last]));
        }
        return ranges;
    }
}
