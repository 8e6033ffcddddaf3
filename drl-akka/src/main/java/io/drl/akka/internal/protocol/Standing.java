package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.List;

/**
 * How one owner stands to an actor that lists it, copied out of a shard for a report.
 *
 * @param holds whether the owner has a refob, or one is on its way to it
 * @param watched whether the actor watches the owner
 * @param inFlight whether messages that the owner has counted are not counted here yet
 */
public record Standing(ActorName owner, boolean holds, boolean watched, boolean inFlight) {
    /** The entries in an actor's latest snapshot. It changes nothing. */
    public static List<Standing> of(Shard shard, ActorName actor) {
        Vertex vertex = shard.find(actor);
        if (vertex == null) {
            return List.of();
        }
        List<Standing> entries = new ArrayList<>(vertex.in.size());
        for (Edge edge : vertex.in.toList()) {
            if (edge.isListed()) {
                boolean released = edge.listedToken == Snapshot.NO_TOKEN && edge.received < 0;
                boolean behind = edge.unreleased && edge.heldToken != Snapshot.NO_TOKEN && edge.received < edge.sent;
                entries.add(new Standing(edge.name, edge.unreleased && !released, edge.watched, released || behind));
            }
        }
        return entries;
    }
}
