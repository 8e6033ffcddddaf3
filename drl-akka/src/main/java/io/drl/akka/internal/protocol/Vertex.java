package io.drl.akka.internal.protocol;

import org.jspecify.annotations.Nullable;

/** An actor as a {@link Shard} knows it: its latest snapshot, and what other snapshots say about it. */
final class Vertex extends Entry {
    /** The edges to this actor, by owner. */
    final Table<Edge> in = new Table<>();

    /** The head of the list of edges from this actor. */
    @Nullable
    Edge out;

    /** The version of the snapshot held, or 0. */
    long version;

    /** Whether that snapshot may be part of a finalized set. */
    boolean blocked;

    /** Whether it is about to run PostStop, whatever a snapshot that arrives late says. */
    boolean condemned;

    /** Garbage that is left running. Until its next snapshot, scans pass over it as if it had stopped. */
    boolean dismissed;

    /** A remote actor whose snapshots we have not asked for. A scan looks for other reasons to live first. */
    boolean unasked;

    /** How many edges to this actor are irrelevant in the paper's sense. */
    int irrelevant;

    /** The edge that last showed this actor to be live. Supports never form a cycle. */
    @Nullable
    Edge support;

    /** How many actors have an edge from this one as their support. */
    int dependents;

    boolean candidate;

    /** Its place among the {@link Vertices}. */
    int index;

    /** Scratch space of the running {@link Scan}. */
    Scan.@Nullable Visit visit;

    Vertex(ActorName name) {
        super(name);
        unasked = name.isRemote() && !name.isRoot();
    }

    /** Whether this actor is in no finalized set, whatever becomes of its owners. */
    boolean isUnblocked() {
        return !blocked || condemned || dismissed || irrelevant > 0;
    }

    void support(@Nullable Edge edge) {
        if (support != null) {
            support.owner.dependents--;
        }
        support = edge;
        if (edge != null) {
            edge.owner.dependents++;
        }
    }
}
