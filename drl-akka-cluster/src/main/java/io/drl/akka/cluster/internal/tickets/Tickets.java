package io.drl.akka.cluster.internal.tickets;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.Escape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets leases cross nodes. Each reference in a message has a numbered <em>ticket</em>, and its sender keeps the lease
 * until the receiver returns that. A ticket from the actor's own node stands for as long as the receiver can reach the
 * reference. One from any other node is swapped for a <em>hold</em> at the actor's. {@code src-docs/leases.md} shows why
 * that is safe.
 *
 * <p>Any thread may call the methods for sending and receiving, and must then see that {@link #step} runs. The others are
 * for the protocol's thread.
 */
public final class Tickets {
    /** No ticket's or hold's number. */
    public static final long NONE = 0;

    private final TicketHost host;
    private final long interval;
    private final long patience;
    private final Map<NodeId, Account> accounts = new ConcurrentHashMap<>();

    /** The nodes, by uid, from which a ticket may have come unnoticed. */
    private final Set<Long> unheard = ConcurrentHashMap.newKeySet();

    /** What keeps an actor for one reference on this node: a ticket from its home, or a hold there. */
    public record Claim(NodeId home, long number, boolean isHold) {}

    /**
     * Makes the tickets of a node.
     *
     * @param interval the least time between two rounds with one node
     * @param patience how long a round waits for its flush
     */
    public Tickets(TicketHost host, long interval, long patience) {
        this.host = host;
        this.interval = interval;
        this.patience = patience;
    }

    private Account with(NodeId peer) {
        Account account = accounts.get(peer);
        return account != null ? account : accounts.computeIfAbsent(peer, key -> new Account(host, key));
    }

    // Sending and receiving

    /** Keeps the leases of a message for that node. It gives the first of their tickets. */
    public long issue(NodeId to, List<? extends Lease> leases) {
        return with(to).loans.issue(leases);
    }

    /** Takes the ticket of a reference to another node, which has come and has not been handed out yet. */
    public Claim claim(NodeId from, long ticket, NodeId home, Supplier<String> path) {
        boolean stands = with(from).debts.arrive(ticket);
        if (stands && home.equals(from)) {
            return new Claim(home, ticket, false);
        }
        return hold(home, path.get(), stands ? new Debts.Cover(from, ticket) : null);
    }

    /** Asks for a hold on an actor that something else keeps until all that this node has sent so far has arrived. */
    public Claim hold(NodeId home, String path) {
        return hold(home, path, null);
    }

    private Claim hold(NodeId home, String path, Debts.@Nullable Cover cover) {
        long number = with(home).debts.hold(cover);
        if (number != NONE) {
            host.send(home, new NodeMessage.Hold(number, path));
        } else if (cover != null) {
            uncover(cover);
        }
        return new Claim(home, number, true);
    }

    /** Takes a ticket that is not needed, as for a reference that has come home and has a lease here. */
    public void decline(NodeId from, long ticket) {
        Debts debts = with(from).debts;
        if (debts.arrive(ticket)) {
            debts.due(ticket, false);
        }
    }

    /** Takes a ticket whose reference was not resolved, and so may be anywhere in the message. */
    public void unclaimed(NodeId from, long ticket) {
        with(from).debts.arrive(ticket);
        host.send(from, new NodeMessage.Unclaimed(List.of(new NodeMessage.Range(ticket, ticket))));
        host.escapesHappen();
    }

    /** Notes that tickets from the node with this uid have come with no word of which. */
    public void missed(long uid) {
        unheard.add(uid);
    }

    /** Ends a claim, whose reference is unreachable. */
    public void drop(Claim claim) {
        with(claim.home()).debts.due(claim.number(), claim.isHold());
    }

    // The protocol's thread

    public void receive(NodeId from, NodeMessage.OfLeases message) {
        Account account = with(from);
        if (message instanceof NodeMessage.Issued issued) {
            List<NodeMessage.Range> missing = account.debts.giveUp(issued.upTo());
            if (!missing.isEmpty()) {
                host.send(
                        from,
                        unheard.contains(from.uid())
                                ? new NodeMessage.Unclaimed(missing)
                                : new NodeMessage.Returned(missing, List.of()));
            }
        } else if (message instanceof NodeMessage.Returned returned) {
            repay(account.loans.takeTickets(returned.tickets()));
            repay(account.loans.takeHolds(returned.holds()));
        } else if (message instanceof NodeMessage.Unclaimed unclaimed) {
            escape(account.loans.takeTickets(unclaimed.tickets()), Escape.UNCLAIMED, from);
        } else if (message instanceof NodeMessage.Hold hold) {
            Lease lease = host.lease(hold.path());
            if (lease != null) {
                account.loans.hold(hold.number(), lease);
            }
            host.send(from, new NodeMessage.Held(hold.number()));
        } else if (message instanceof NodeMessage.Held held) {
            Debts.Cover cover = account.debts.held(held.number());
            if (cover != null) {
                uncover(cover);
            }
        } else if (message instanceof NodeMessage.Orphaned orphaned) {
            adopt(orphaned.holder(), host.lease(orphaned.path()));
        } else if (message instanceof NodeMessage.Escaped escaped) {
            Lease lease = host.lease(escaped.path());
            if (lease != null) {
                lease.escape(escaped.escape(), escaped.address());
            }
        }
    }

    private void uncover(Debts.Cover cover) {
        with(cover.lender()).debts.due(cover.ticket(), false);
    }

    private void adopt(NodeId holder, @Nullable Lease lease) {
        if (lease != null) {
            with(holder).loans.orphan(lease);
            if (with(holder).lost) {
                lost(holder);
            }
        }
    }

    /** Sends a message on the stream once the application's messages to that node so far are delivered or lost. */
    public void sendAfterFlush(NodeId to, NodeMessage message) {
        with(to).sendAfterFlush(message);
    }

    /** A member has turned out to count no leases, so it will return no ticket. */
    public void refusedBy(NodeId node) {
        escape(with(node).loans.takeAll(false), Escape.NODE_WITHOUT_LEASES, node);
    }

    /**
     * Nothing more is taken from this node. It may have passed on what it borrowed, and only an actor's home learns when
     * every such copy has a hold of its own.
     */
    public void fenced(NodeId node) {
        Account account = with(node);
        account.close();
        account.debts.close().forEach(this::uncover);
        sendHome(node).forEach(account.loans::orphan);
    }

    /** Takes the leases that are kept for a removed node, hands each to its home, and gives this node's own. */
    private List<Lease> sendHome(NodeId node) {
        List<Lease> own = new ArrayList<>();
        for (Lease lease : with(node).loans.takeAll(true)) {
            if (lease.home().equals(host.self())) {
                own.add(lease);
            } else {
                host.send(lease.home(), new NodeMessage.Orphaned(node, lease.path()));
            }
        }
        return own;
    }

    /** Every member has fenced this node, behind its holds for all that it got from there. */
    public void lost(NodeId node) {
        Account account = with(node);
        account.lost = true;
        List<Lease> leases = sendHome(node);
        if (!host.counts(node)) {
            escape(leases, Escape.NODE_WITHOUT_LEASES, node);
        } else if (host.mayHaveEscaped(node)) {
            escape(leases, Escape.CRASH, node);
        } else {
            repay(leases);
        }
    }

    private void repay(List<Lease> leases) {
        leases.forEach(Lease::repaid);
        host.repaid((int) leases.stream().distinct().count());
    }

    private static void escape(List<Lease> leases, Escape escape, NodeId node) {
        leases.forEach(lease -> lease.escape(escape, node.address()));
    }

    /** Begins the rounds that are due, and gives how long until more are, or {@link Long#MAX_VALUE}. */
    public long step(long now) {
        long delay = Long.MAX_VALUE;
        for (Map.Entry<NodeId, Account> entry : accounts.entrySet()) {
            Account account = entry.getValue();
            // A message that leaves after its receiver's removal is like one that was still on its way then.
            if (account.loans.hasLateTickets()) {
                sendHome(entry.getKey()).forEach(lease -> adopt(entry.getKey(), lease));
            }
            delay = Math.min(delay, account.step(now, interval, patience));
        }
        return delay;
    }

    /** Gives each node that leases are kept for, or that a round waits for. Only its removal may end those. */
    public void forEachOpenAccount(Consumer<NodeId> action) {
        accounts.forEach((node, account) -> {
            if (account.loans.size() > 0 || !account.isSettled()) {
                action.accept(node);
            }
        });
    }

    // Any thread

    /** How many leases are kept for that node. */
    public int lentTo(NodeId node) {
        Account account = accounts.get(node);
        return account == null ? 0 : account.loans.size();
    }

    /** Gives each lease that is kept, with the node that it is kept for. */
    public void forEachLoan(BiConsumer<NodeId, Lease> action) {
        accounts.forEach((node, account) -> account.loans.all().forEach(lease -> action.accept(node, lease)));
    }
}
