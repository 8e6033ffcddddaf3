package io.drl.sample.paths;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One node's part of a graph. The vertices are dealt out in turn, so most edges cross nodes.
 *
 * @param node its number, from 1
 * @param nodes how many there are
 * @param vertices how many the whole graph has
 */
record Share(int node, int nodes, int vertices) {
    List<Integer> vertexNumbers() {
        return IntStream.iterate(node - 1, number -> number < vertices, number -> number + nodes)
                .boxed()
                .toList();
    }
}
