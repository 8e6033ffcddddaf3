package io.drl.sample.graph;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** An immutable directed graph. Its vertices are numbered from 0, in the order in which they first appeared. */
public final class Graph {
    /** An edge, as its tail sees it. The weight is exact, so that a sum does not depend on the order of its terms. */
    public record Edge(int to, BigDecimal weight) {}

    private final List<String> names;
    private final Map<String, Integer> numbers;
    private final List<List<Edge>> edges;

    private Graph(Builder builder) {
        names = List.copyOf(builder.names);
        numbers = new HashMap<>(builder.numbers);
        edges = builder.edges.stream().map(List::copyOf).toList();
    }

    public int vertexCount() {
        return names.size();
    }

    public int edgeCount() {
        return edges.stream().mapToInt(List::size).sum();
    }

    /** The names, by vertex number. */
    public List<String> names() {
        return names;
    }

    public OptionalInt find(String name) {
        Integer number = numbers.get(key(name));
        return number == null ? OptionalInt.empty() : OptionalInt.of(number);
    }

    /** The edges that leave a vertex, self loops and parallel edges included. */
    public List<Edge> edgesFrom(int vertex) {
        return edges.get(vertex);
    }

    /** Unicode has two spellings for most accented letters, which nobody can tell apart on screen. */
    private static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** Collects edges. A vertex exists once an edge names it. */
    public static final class Builder {
        private final List<String> names = new ArrayList<>();
        private final Map<String, Integer> numbers = new HashMap<>();
        private final List<List<Edge>> edges = new ArrayList<>();

        public Builder add(String from, String to, BigDecimal weight) {
            if (weight.signum() < 0) {
                throw new IllegalArgumentException("negative weight " + weight);
            }
            int tail = number(from);
            edges.get(tail).add(new Edge(number(to), weight));
            return this;
        }

        public Graph build() {
            return new Graph(this);
        }

        private int number(String name) {
            return numbers.computeIfAbsent(key(name), unused -> {
                names.add(name);
                edges.add(new ArrayList<>());
                return names.size() - 1;
            });
        }
    }
}
