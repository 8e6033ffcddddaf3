package io.drl.akka.internal.protocol;

import java.util.List;

/**
 * The test for a finalized set, applied to a few idle actors whose turns one thread holds. Their knowledge sets stand
 * in for snapshots, so no aggregator is needed.
 */
public final class Circle {
    private Circle() {}

    /** Sends the Infos between members that their snapshots would have sent. */
    public static void sendInfos(List<Knowledge> members, Outbox outbox) {
        for (Knowledge owner : members) {
            for (Knowledge target : members) {
                Holding holding = owner.holdings().get(target.self());
                if (holding != null && holding.owesInfo()) {
                    owner.holdings().sendInfo(holding, outbox);
                }
            }
        }
    }

    /** Whether the members are finalized, provided that nothing outside the protocol can wake them. None may watch. */
    public static boolean isFinalized(List<Knowledge> members) {
        for (Knowledge target : members) {
            if (!target.isBlocked()
                    || relevant(members, target) < target.listings().size()) {
                return false;
            }
        }
        return true;
    }

    private static int relevant(List<Knowledge> owners, Knowledge target) {
        int relevant = 0;
        for (Knowledge owner : owners) {
            Listing listing = target.listings().get(owner.self());
            Holding holding = owner.holdings().get(target.self());
            if (listing != null
                    && holding != null
                    && !listing.watched
                    && !holding.owesInfo()
                    && listing.token == holding.token
                    && listing.received == holding.sent) {
                relevant++;
            }
        }
        return relevant;
    }
}
