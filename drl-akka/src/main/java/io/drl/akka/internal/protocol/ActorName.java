package io.drl.akka.internal.protocol;

import org.jspecify.annotations.Nullable;

/** The paper's actor address. A host keeps one instance per actor, because the protocol compares names by identity. */
public abstract class ActorName {
    /** The owner of every refob that has left the system (rule Out). It never releases and takes no snapshot. */
    public static final ActorName OUTSIDE = new ActorName(0) {
        @Override
        public boolean isRoot() {
            return true;
        }

        @Override
        public boolean isStopped() {
            return false;
        }

        @Override
        public String toString() {
            return "outside";
        }
    };

    final int hash;

    /** Belongs to the one shard that may use it. */
    @Nullable
    Vertex vertex;

    protected ActorName(int hash) {
        this.hash = hash;
    }

    /** A receptionist from birth. It is never collected, so nobody accounts for the refobs to it. */
    public abstract boolean isRoot();

    /** Whether the actor has stopped and its last controls precede any that this node posts from now on. */
    public abstract boolean isStopped();

    /** Whether the actor is on another node, which gives its snapshots only when asked. */
    public boolean isRemote() {
        return false;
    }

    /** Whether it {@link #isStopped is stopped} because its node is gone, so that its last controls never come. */
    public boolean isLost() {
        return false;
    }
}
