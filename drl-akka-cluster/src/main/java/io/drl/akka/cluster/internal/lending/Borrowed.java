package io.drl.akka.cluster.internal.lending;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.protocol.Escape;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one reference to another node that this node has resolved. Until it has a claim it does nothing, as
 * for a root or an unmanaged actor. Only that reference may keep it. Any thread may use it.
 */
final class Borrowed implements LeasedRef.Lessor {
    private final Ledger ledger;
    private final ActorRef real;
    private volatile Tickets.@Nullable Claim claim;
    private volatile boolean escaped;

    /** The claim ends when the JVM finds this unreachable. */
    @SuppressWarnings("UnusedVariable") // Only kept reachable.
    private @Nullable Object token;

    Borrowed(Ledger ledger, ActorRef real) {
        this.ledger = ledger;
        this.real = real;
    }

    /** Two actor systems in one JVM can have each other's references. */
    @SuppressWarnings("ReferenceEquality")
    boolean belongsTo(Ledger own) {
        return own == ledger;
    }

    String path() {
        return WireName.relative(real.path());
    }

    /** Whether its deserializer has made text of the reference, for a caller that has yet to give it a claim. */
    boolean hasEscaped() {
        return escaped;
    }

    void claimed(Tickets.Claim own, Object shared) {
        token = shared;
        claim = own;
        if (escaped) {
            // Its deserializer has made text of it already.
            escaped = false;
            escape(own.home(), Escape.TEXT, ledger.self().address());
        }
    }

    /** The lease of the reference that this belongs to, or null if its actor does not depend on it. */
    @Nullable
    Lease lease(LeasedRef ref) {
        Tickets.Claim own = claim;
        return own == null || escaped ? null : new Foreign(own.home(), this, ref);
    }

    private record Foreign(NodeId home, Borrowed borrowed, LeasedRef ref) implements Lease {
        @Override
        public String path() {
            return borrowed.path();
        }

        @Override
        public void escape(Escape escape, String address) {
            try {
                borrowed.escape(home, escape, address);
            } finally {
                Reference.reachabilityFence(ref);
            }
        }
    }

    @Override
    public void serialized() {
        Tickets.Claim own = claim;
        if (own == null) {
            escaped = true;
        } else if (!escaped) {
            ledger.escapesHappen();
            escape(own.home(), Permanence.escapeOfCaller(), ledger.self().address());
        }
    }

    private synchronized void escape(NodeId home, Escape escape, String address) {
        if (!escaped) {
            ledger.send(home, new NodeMessage.Escaped(path(), escape, address));
            escaped = true;
        }
    }
}
