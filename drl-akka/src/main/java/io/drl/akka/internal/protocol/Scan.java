package io.drl.akka.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search for the maximum finalized subset, at the cost of what changed.
 *
 * <p>The paper prunes every snapshot that an unblocked actor reaches. Here each live actor remembers one edge, its
 * support, and following supports ends at an unblocked actor. Only an actor that is blocked and has no support, a
 * candidate, can have become garbage. From each candidate Tarjan's algorithm goes through the owners until it meets a
 * live one. A component that it completes has met none: it is closed and appears blocked. Supports thus only decide
 * where to look, and safety does not rest on them.
 */
final class Scan {
    private final Deque<Vertex> candidates;
    private final Interest interest;
    private final List<Visit> visits = new ArrayList<>();
    private final Deque<Visit> path = new ArrayDeque<>();
    private final Deque<Visit> open = new ArrayDeque<>();
    private final List<List<Vertex>> garbage = new ArrayList<>();

    private Scan(Collection<Vertex> candidates, Interest interest) {
        this.interest = interest;
        this.candidates = new ArrayDeque<>(candidates);
    }

    /** The finalized actors as strongly connected components, each after those that can wake it. */
    static List<List<Vertex>> finalized(Collection<Vertex> candidates, Interest interest) {
        return new Scan(candidates, interest).run();
    }

    private List<List<Vertex>> run() {
        for (Vertex vertex; (vertex = candidates.poll()) != null; ) {
            if (vertex.visit == null && vertex.support == null && !vertex.isUnblocked() && !leanOnAnyOwner(vertex)) {
                search(vertex);
            }
        }
        visits.forEach(visit -> visit.vertex.visit = null);
        return garbage;
    }

    // With no dependents no cycle can form, and if that owner turns out to be garbage we come back.
    private static boolean leanOnAnyOwner(Vertex vertex) {
        for (int i = 0; vertex.dependents == 0 && i < vertex.in.capacity(); i++) {
            Edge edge = vertex.in.at(i);
            if (edge != null && edge.isKnown()) {
                Visit owner = edge.owner.visit;
                if (owner != null && owner.verdict == Verdict.GARBAGE) {
                    return false;
                }
                vertex.support(edge);
                return true;
            }
        }
        return false;
    }

    private void search(Vertex start) {
        enter(start);
        for (Visit visit; (visit = path.peek()) != null; ) {
            Edge edge = visit.nextEdge();
            if (edge == null) {
                leave(visit);
                continue;
            }
            Visit owner = edge.owner.visit;
            if (owner == null && !edge.owner.isUnblocked()) {
                enter(edge.owner);
            } else if (owner == null || owner.verdict == Verdict.LIVE) {
                foundLive(edge.owner);
            } else if (owner.verdict == Verdict.OPEN) {
                visit.reaches(owner.index);
            }
        }
    }

    private void enter(Vertex vertex) {
        Visit visit = visit(vertex);
        path.push(visit);
        open.push(visit);
    }

    private Visit visit(Vertex vertex) {
        Visit visit = new Visit(vertex, visits.size());
        vertex.visit = visit;
        visits.add(visit);
        return visit;
    }

    private void leave(Visit visit) {
        path.pop();
        if (visit.low < visit.index) {
            path.element().reaches(visit.low);
            return;
        }
        if (asksForRemoteOwners(visit)) {
            abandonSearch();
            return;
        }
        List<Vertex> component = new ArrayList<>(2);
        Visit member;
        do {
            member = open.pop();
            member.verdict = Verdict.GARBAGE;
            member.vertex.support(null);
            component.add(member.vertex);
            for (Edge edge = member.vertex.out; edge != null; edge = edge.nextOut) {
                if (edge.target.support == edge) {
                    edge.target.support(null);
                    candidates.add(edge.target);
                }
            }
        } while (member != visit);
        garbage.add(component);
    }

    // Nothing that we know of keeps this component, so its remote owners now matter. Until we hear, they are live.
    private boolean asksForRemoteOwners(Visit first) {
        boolean asked = false;
        for (Visit member : open) {
            for (int i = 0; i < member.vertex.in.capacity(); i++) {
                Edge edge = member.vertex.in.at(i);
                if (edge != null && edge.isListed() && edge.owner.unasked) {
                    interest.want(edge.owner);
                    asked = true;
                }
            }
            if (member == first) {
                break;
            }
        }
        return asked;
    }

    private void abandonSearch() {
        path.clear();
        for (Visit visit; (visit = open.poll()) != null; ) {
            visit.vertex.visit = null;
            candidates.add(visit.vertex);
        }
    }

    // Every open actor is reached from one on the path, and every one on the path from the live owner.
    private void foundLive(Vertex owner) {
        if (owner.visit == null) {
            // Its old support might lead back to the path.
            owner.support(null);
            visit(owner).verdict = Verdict.LIVE;
        }
        for (Visit visit; (visit = path.poll()) != null; ) {
            visit.towardsLive = visit.current;
        }
        for (Visit visit; (visit = open.poll()) != null; ) {
            visit.verdict = Verdict.LIVE;
            visit.vertex.support(visit.towardsLive);
        }
    }

    private enum Verdict {
        OPEN,
        LIVE,
        GARBAGE
    }

    /** One actor's state during the scan. */
    static final class Visit {
        private final Vertex vertex;
        private final int index;
        private int low;
        private int cursor = -1;
        private @Nullable Edge current;
        private @Nullable Edge towardsLive;
        private Verdict verdict = Verdict.OPEN;

        private Visit(Vertex vertex, int index) {
            this.vertex = vertex;
            this.index = index;
            this.low = index;
        }

        // The support comes first, being the likeliest way to a live actor. Trying it twice does no harm.
        private @Nullable Edge nextEdge() {
            while (cursor < vertex.in.capacity()) {
                Edge edge = cursor < 0 ? vertex.support : vertex.in.at(cursor);
                cursor++;
                if (edge != null && edge.isKnown()) {
                    current = edge;
                    return edge;
                }
            }
            return null;
        }

        private void reaches(int other) {
            if (other < low) {
                low = other;
                towardsLive = current;
            }
        }
    }
}
