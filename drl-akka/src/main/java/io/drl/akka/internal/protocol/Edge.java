package io.drl.akka.internal.protocol;

import org.jspecify.annotations.Nullable;

/** What the snapshots of an owner and of a target each say about the way from the one to the other. */
final class Edge extends Entry {
    final Vertex owner;
    final Vertex target;

    @Nullable
    Edge previousOut;

    @Nullable
    Edge nextOut;

    // From the owner's snapshot.
    long heldToken = Snapshot.NO_TOKEN;
    long sent;

    // From the target's snapshot.
    boolean unreleased;
    boolean watched;
    long listedToken = Snapshot.NO_TOKEN;
    long received;

    Edge(Vertex owner, Vertex target) {
        super(owner.name);
        this.owner = owner;
        this.target = target;
    }

    /** Whether the target's snapshot says that the owner can wake it. */
    boolean isListed() {
        return unreleased || watched;
    }

    /** The paper's test: the refob is unreleased, and the owner does not show it active with the same count. */
    boolean countsDiffer() {
        return unreleased && (listedToken == Snapshot.NO_TOKEN || listedToken != heldToken || received != sent);
    }

    boolean isIrrelevant() {
        return countsDiffer() && !owner.unasked;
    }

    /** Whether a scan follows this edge. */
    boolean isKnown() {
        return isListed() && !owner.unasked && !owner.dismissed;
    }

    void link() {
        target.in.add(this);
        linkOut();
    }

    private void linkOut() {
        nextOut = owner.out;
        if (nextOut != null) {
            nextOut.previousOut = this;
        }
        owner.out = this;
    }

    void unlink() {
        target.in.remove(this);
        unlinkOut();
    }

    /** Makes this the first of its owner's edges. */
    void moveToFront() {
        unlinkOut();
        linkOut();
    }

    private void unlinkOut() {
        if (previousOut == null) {
            owner.out = nextOut;
        } else {
            previousOut.nextOut = nextOut;
        }
        if (nextOut != null) {
            nextOut.previousOut = previousOut;
        }
        // A dead edge in the old generation would keep every newer one.
        previousOut = null;
    }
}
