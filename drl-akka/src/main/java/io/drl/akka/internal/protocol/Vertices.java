package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A shard's vertices by name. A name that no other shard sees points at its vertex, since with many actors the cache
 * misses of a hash table were most of the aggregator's work. The few others go in a table.
 */
final class Vertices {
    private final Predicate<ActorName> isOwn;
    private final Table<Vertex> shared = new Table<>();
    private final ArrayList<Vertex> own = new ArrayList<>();
    private int peak;

    Vertices(Predicate<ActorName> isOwn) {
        this.isOwn = isOwn;
    }

    @Nullable
    Vertex get(ActorName name) {
        if (!isOwn.test(name)) {
            return shared.get(name);
        }
        // It may be left from a shard that this one has replaced.
        Vertex vertex = name.vertex;
        return vertex != null && vertex.index < own.size() && own.get(vertex.index) == vertex ? vertex : null;
    }

    void add(Vertex vertex) {
        if (isOwn.test(vertex.name)) {
            vertex.name.vertex = vertex;
            vertex.index = own.size();
            own.add(vertex);
            peak = Math.max(peak, own.size());
        } else {
            shared.add(vertex);
        }
    }

    void remove(Vertex vertex) {
        if (!isOwn.test(vertex.name)) {
            shared.remove(vertex);
            return;
        }
        vertex.name.vertex = null;
        Vertex last = own.remove(own.size() - 1);
        if (last != vertex) {
            last.index = vertex.index;
            own.set(last.index, last);
        }
        if (own.size() < peak / 8) {
            own.trimToSize();
            peak = own.size();
        }
    }

    int size() {
        return own.size() + shared.size();
    }

    List<Vertex> toList() {
        List<Vertex> all = shared.toList();
        all.addAll(own);
        return all;
    }
}
