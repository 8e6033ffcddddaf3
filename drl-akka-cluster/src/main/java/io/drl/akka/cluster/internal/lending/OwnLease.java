package io.drl.akka.cluster.internal.lending;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.protocol.Escape;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** The lease of an actor on this node. */
record OwnLease(NodeId home, LeasedRef ref, LeasedActor<?> actor) implements Lease {
    /** Null if the actor stays, or has gone, whatever becomes of the reference. */
    static @Nullable OwnLease of(NodeId self, LeasedRef ref) {
        LeasedActor<?> actor = LeasedActor.of(ref.actor());
        return actor == null || actor.isRoot() || actor.isStopped() || actor.isExposedForGood()
                ? null
                : new OwnLease(self, ref, actor);
    }

    @Override
    public String path() {
        return WireName.relative(ref.real().path());
    }

    // Artery puts messages in the mailbox by the real reference, which does not keep a parked actor's state.
    @Override
    public void repaid() {
        ref.sent();
    }

    @Override
    public void escape(Escape escape, String address) {
        try {
            actor.leases().exposeForGood(() -> new Permanence.Escaped(escape, address));
        } finally {
            Reference.reachabilityFence(ref);
        }
    }
}
