package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An actor's name on its own node, its knowledge set, and the truth about it. */
public final class SimActor extends ActorName {
    /** The stages of a life, in order. Anything may happen between two of them. */
    public enum Stage {
        STARTING,
        RUNNING,
        /** It takes no more messages, and waits for its children. */
        STOPPING,
        /** It has posted its last controls. */
        RELEASED,
        STOPPED,
        /** The shard has been told. */
        GONE
    }

    private final String label;
    public final int node;
    public final SimActor parent;
    final Knowledge knowledge;
    public Stage stage;

    /** The targets of the refobs that its code can still use. */
    public final Set<SimActor> state = new LinkedHashSet<>();

    /** The state, and what it has forgotten but not yet released. */
    final Set<SimActor> unswept = new LinkedHashSet<>();

    /** One element for each anchor, besides that on the parent. */
    public final List<SimActor> anchors = new ArrayList<>();

    public final Set<SimActor> watched = new LinkedHashSet<>();

    /** The owners that have taken a refob which this actor has yet to list. */
    final List<SimActor> grants = new ArrayList<>();

    /** What {@link #holdings} was at each snapshot, oldest first. */
    final List<Set<SimActor>> holdingsAtSnapshots = new ArrayList<>();

    /** Something like a timer can wake it. */
    public boolean pinned;

    public boolean receptionist;

    /** It stops by its own choice or by a verdict, and may send from PostStop. */
    public boolean hasLastWords;

    /** Its node has been removed from the cluster, so that it keeps nothing, whether it still runs or not. */
    public boolean removed;

    public boolean collected;
    public boolean dirty = true;
    public boolean askedForWhole;

    SimActor(String label, int hash, int node, SimActor parent) {
        super(hash);
        this.label = label;
        this.node = node;
        this.parent = parent;
        this.knowledge = parent == null ? new Knowledge(this) : Knowledge.spawned(this, parent);
        this.stage = parent == null ? Stage.RUNNING : Stage.STARTING;
        this.receptionist = parent == null;
    }

    public Knowledge knowledge() {
        return knowledge;
    }

    /** Whether it was condemned, or stopped as simple garbage. */
    public boolean isCollected() {
        return collected;
    }

    @Override
    public boolean isRoot() {
        return parent == null;
    }

    @Override
    public boolean isStopped() {
        return hasReached(Stage.STOPPED);
    }

    boolean hasReached(Stage other) {
        return stage.compareTo(other) >= 0;
    }

    public boolean takesMessages() {
        return !hasReached(Stage.STOPPING);
    }

    /** The other actors that it must keep from being collected. */
    public Set<SimActor> needs() {
        Set<SimActor> needs = new LinkedHashSet<>();
        if (!hasReached(Stage.RELEASED)) {
            needs.addAll(state);
            needs.addAll(anchors);
            if (parent != null && !parent.isRoot()) {
                needs.add(parent);
            }
        }
        return needs;
    }

    /** The other actors to which it has an active refob. */
    public Set<SimActor> holdings() {
        Set<SimActor> holdings = needs();
        holdings.addAll(unswept);
        return holdings;
    }

    @Override
    public String toString() {
        return label;
    }
}
