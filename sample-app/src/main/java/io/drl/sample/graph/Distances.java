package io.drl.sample.graph;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The distance to each reachable vertex, sorted by name. Values have no trailing zeros, so equal sums are equal. */
public record Distances(SortedMap<String, BigDecimal> byName) {
    public static Distances of(Graph graph, Map<Integer, BigDecimal> byNumber) {
        SortedMap<String, BigDecimal> byName = new TreeMap<>();
        byNumber.forEach((vertex, distance) -> byName.put(graph.names().get(vertex), distance.stripTrailingZeros()));
        return new Distances(Collections.unmodifiableSortedMap(byName));
    }
}
