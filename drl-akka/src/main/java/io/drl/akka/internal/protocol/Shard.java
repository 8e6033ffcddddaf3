package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An aggregator's store of snapshots, in which it finds the finalized ones. One thread uses it. */
public final class Shard {
    /** Carries out a verdict. */
    @FunctionalInterface
    public interface Condemner {
        /**
         * Condemns all of these actors or none.
         *
         * @return the members that have woken since their snapshot; if there are any, none was condemned
         */
        Collection<ActorName> condemn(List<ActorName> finalized);
    }

    /** Puts a verdict to the other nodes that it concerns. */
    @FunctionalInterface
    public interface Proposer {
        /**
         * Sees that all of these members are condemned in the end, or else {@link Shard#reprieved}.
         *
         * @param spared the rest of their components, whose end could wake them too
         * @return the local ones of either kind that have woken since their snapshot; if any has, nothing was proposed
         */
        Collection<ActorName> propose(List<ActorName> members, List<ActorName> spared);
    }

    private final Vertices vertices;
    private final Outbox outbox;
    private List<Vertex> candidates = new ArrayList<>();
    private final Interest interest = new Interest(this);
    private long unreleased;

    /** A shard that posts its write-offs to this outbox. */
    public Shard(Outbox outbox) {
        this(outbox, name -> name != ActorName.OUTSIDE);
    }

    /** As {@link #Shard(Outbox)}, where only the names that pass the test are known to no other shard in use. */
    public Shard(Outbox outbox, Predicate<ActorName> isOwn) {
        this.outbox = outbox;
        this.vertices = new Vertices(isOwn);
    }

    /**
     * Stores a snapshot, unless a later one is here or the actor has stopped.
     *
     * @return false if an earlier one is missing; the actor then counts as live until a whole snapshot comes
     */
    public boolean apply(Snapshot snapshot) {
        if (snapshot.actor().isStopped()) {
            return true;
        }
        Vertex vertex = vertex(snapshot.actor());
        if (snapshot.version() <= vertex.version) {
            return true;
        }
        if (!snapshot.whole() && snapshot.version() != vertex.version + 1) {
            vertex.blocked = false;
            dropIfUnused(vertex);
            return false;
        }
        interest.setUnasked(vertex, false);
        boolean replaces = snapshot.whole() && vertex.version != 0;
        vertex.version = snapshot.version();
        vertex.blocked = snapshot.blocked();
        vertex.dismissed = false;
        if (replaces) {
            withdrawFacts(vertex);
        }
        for (Snapshot.Held held : snapshot.held()) {
            setHeld(edge(vertex, vertex(held.target())), held.token(), held.sent());
        }
        for (Snapshot.Listed listed : snapshot.listed()) {
            Edge edge = edge(vertex(listed.owner()), vertex);
            setListed(edge, listed.unreleased(), listed.token(), listed.received(), listed.watched());
            if (listed.owner().isStopped()) {
                writeOff(edge);
            }
        }
        nominate(vertex);
        return true;
    }

    /** Drops the snapshot of an actor whose name {@link ActorName#isStopped is stopped}, and writes off its refobs. */
    public void stopped(ActorName actor) {
        Vertex vertex = vertices.get(actor);
        if (vertex == null) {
            return;
        }
        for (Edge edge = vertex.out; edge != null; edge = edge.nextOut) {
            writeOff(edge);
        }
        vertex.condemned = false;
        forget(actor);
    }

    /** Drops an actor's snapshot, so that it counts as live until a whole one comes. */
    public void forget(ActorName actor) {
        Vertex vertex = vertices.get(actor);
        if (vertex != null) {
            vertex.blocked = false;
            vertex.dismissed = false;
            // The version keeps the vertex in the table while its edges go.
            vertex.version = Math.max(vertex.version, 1);
            withdrawFacts(vertex);
            vertex.version = 0;
            dropIfUnused(vertex);
        }
    }

    /** Whether a {@link #scan} has anything to look at. */
    public boolean hasCandidates() {
        return !candidates.isEmpty();
    }

    /**
     * Finds the maximum finalized subset and hands it to the condemner, except for the watchers that are owed a
     * {@code Terminated} and what they reach. Condemned actors count as live until they have {@link #stopped}, since they
     * still run {@code PostStop}.
     */
    public void scan(Condemner condemner) {
        scan(condemner, (members, spared) -> condemner.condemn(members));
    }

    /** As {@link #scan(Condemner)}, with the sets that span nodes going to the proposer. */
    public void scan(Condemner condemner, Proposer proposer) {
        forEachFinalized(components -> condemn(components, condemner, proposer));
    }

    /**
     * As {@link #scan}, for a host that leaves garbage running. No {@code PostStop} or {@code Terminated} follows, so
     * the witness gets the whole finalized set, remote members included, and later scans pass over it.
     */
    public void observe(Condemner witness) {
        forEachFinalized(components -> {
            List<Vertex> found = components.stream().flatMap(List::stream).toList();
            Collection<ActorName> awake = witness.condemn(names(found));
            found.forEach(vertex -> vertex.dismissed = awake.isEmpty());
            awake.forEach(actor -> vertex(actor).blocked = false);
        });
    }

    private void forEachFinalized(Consumer<List<List<Vertex>>> judge) {
        while (!candidates.isEmpty()) {
            List<Vertex> changed = candidates;
            candidates = new ArrayList<>();
            changed.forEach(vertex -> vertex.candidate = false);
            List<List<Vertex>> components = Scan.finalized(changed, interest);
            if (!components.isEmpty() && !unblockStopped(components)) {
                judge.accept(components);
            }
            components.forEach(component -> component.forEach(this::nominate));
        }
    }

    // A finalized actor can still stop, as simple garbage or with its parent, and so wake the members that watch it.
    private static boolean unblockStopped(List<List<Vertex>> components) {
        boolean any = false;
        for (List<Vertex> component : components) {
            for (Vertex vertex : component) {
                if (vertex.name.isStopped()) {
                    vertex.blocked = false;
                    any = true;
                }
            }
        }
        return any;
    }

    private void condemn(List<List<Vertex>> components, Condemner condemner, Proposer proposer) {
        Verdict verdict = Verdict.on(components);
        verdict.elsewhere().forEach(vertex -> vertex.blocked = false);
        if (verdict.doomed().isEmpty()) {
            return;
        }
        List<ActorName> doomed = names(verdict.doomed());
        Collection<ActorName> awake =
                verdict.spansNodes() ? proposer.propose(doomed, names(verdict.spared())) : condemner.condemn(doomed);
        if (awake.isEmpty()) {
            doomed.forEach(this::condemned);
        }
        awake.forEach(actor -> vertex(actor).blocked = false);
    }

    private static List<ActorName> names(List<Vertex> vertices) {
        return vertices.stream().map(vertex -> vertex.name).toList();
    }

    /** Takes back {@link #condemned}. The actor counts as live until its next snapshot. */
    public void reprieved(ActorName actor) {
        Vertex vertex = vertices.get(actor);
        if (vertex != null && vertex.condemned) {
            vertex.condemned = false;
            vertex.blocked = false;
            dropIfUnused(vertex);
        }
    }

    /** Counts an actor as live from now on, because it has been condemned, by this shard or by another. */
    public void condemned(ActorName actor) {
        Vertex vertex = vertices.get(actor);
        if (vertex != null) {
            vertex.blocked = false;
            // A remote actor's node has the last word, and may keep it.
            vertex.condemned = !actor.isRemote();
        }
    }

    public Interest interest() {
        return interest;
    }

    /** The version of the snapshot held for this actor, or 0. */
    public long version(ActorName actor) {
        Vertex vertex = vertices.get(actor);
        return vertex == null ? 0 : vertex.version;
    }

    /** How many actors the snapshots mention. */
    public int size() {
        return vertices.size();
    }

    /** How many pairs of owner and target have unreleased refobs, by the targets' snapshots. */
    public long unreleased() {
        return unreleased;
    }

    /** The actors whose snapshots are held. */
    public List<ActorName> actors() {
        return vertices.toList().stream()
                .filter(vertex -> vertex.version != 0)
                .map(vertex -> vertex.name)
                .toList();
    }

    // An open token is always followed by a Release, and the snapshot after that brings us here again.
    private void writeOff(Edge edge) {
        boolean noReleaseToCome = edge.listedToken == Snapshot.NO_TOKEN || edge.name.isLost();
        if (edge.unreleased && noReleaseToCome && !edge.target.name.isRemote()) {
            outbox.post(edge.target.name, new Control.WriteOff(edge.owner.name));
        }
    }

    private void withdrawFacts(Vertex vertex) {
        for (Edge edge : vertex.in.toList()) {
            setListed(edge, false, Snapshot.NO_TOKEN, 0, false);
        }
        for (Edge edge = vertex.out; edge != null; edge = edge.nextOut) {
            setHeld(edge, Snapshot.NO_TOKEN, 0);
        }
    }

    private void setHeld(Edge edge, long token, long sent) {
        boolean wasIrrelevant = edge.isIrrelevant();
        edge.heldToken = token;
        edge.sent = sent;
        changed(edge, wasIrrelevant);
    }

    private void setListed(Edge edge, boolean isUnreleased, long token, long received, boolean watched) {
        boolean wasIrrelevant = edge.isIrrelevant();
        unreleased += (isUnreleased ? 1 : 0) - (edge.unreleased ? 1 : 0);
        edge.unreleased = isUnreleased;
        edge.listedToken = token;
        edge.received = received;
        edge.watched = watched;
        if (!edge.isListed()) {
            interest.unlisted(edge);
        }
        changed(edge, wasIrrelevant);
    }

    private void changed(Edge edge, boolean wasIrrelevant) {
        Vertex target = edge.target;
        target.irrelevant += (edge.isIrrelevant() ? 1 : 0) - (wasIrrelevant ? 1 : 0);
        if (!edge.isListed()) {
            if (target.support == edge) {
                target.support(null);
            }
            if (edge.heldToken == Snapshot.NO_TOKEN) {
                edge.unlink();
                dropIfUnused(edge.owner);
                dropIfUnused(target);
            }
        }
        nominate(target);
    }

    void nominate(Vertex vertex) {
        if (!vertex.candidate && vertex.support == null && !vertex.isUnblocked()) {
            vertex.candidate = true;
            candidates.add(vertex);
        }
    }

    private void dropIfUnused(Vertex vertex) {
        if (vertex.version == 0 && !vertex.condemned && vertex.out == null && vertex.in.size() == 0) {
            vertices.remove(vertex);
        }
    }

    @Nullable
    Vertex find(ActorName name) {
        return vertices.get(name);
    }

    List<Vertex> vertices() {
        return vertices.toList();
    }

    private Vertex vertex(ActorName name) {
        Vertex vertex = vertices.get(name);
        if (vertex == null) {
            vertex = new Vertex(name);
            vertices.add(vertex);
        }
        return vertex;
    }

    private static Edge edge(Vertex owner, Vertex target) {
        Edge edge = target.in.get(owner.name);
        if (edge == null) {
            edge = new Edge(owner, target);
            edge.link();
        }
        return edge;
    }
}
