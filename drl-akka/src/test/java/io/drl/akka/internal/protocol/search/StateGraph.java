package io.drl.akka.internal.protocol.search;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The states that a search has met, each known by a digest of 128 bits, and the moves between them. */
final class StateGraph {
    static final int NONE = -1;

    private record Digest(long high, long low) {}

    /** The move that first led to a state. */
    private record Origin(int state, int move) {}

    private final MessageDigest digester;
    private final Map<Digest, Integer> numbers = new HashMap<>();
    private final List<Origin> origins = new ArrayList<>();
    private final List<int[]> successors = new ArrayList<>();

    StateGraph() {
        try {
            digester = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Gives a state's number, which for a new one is the former {@link #size}. */
    int add(byte[] encoded, int from, int move) {
        ByteBuffer digest = ByteBuffer.wrap(digester.digest(encoded));
        return numbers.computeIfAbsent(new Digest(digest.getLong(), digest.getLong()), key -> {
            origins.add(new Origin(from, move));
            return origins.size() - 1;
        });
    }

    /** Takes the successors of each state, in the order of the states' numbers. */
    void expanded(List<Integer> next) {
        successors.add(next.stream().mapToInt(Integer::intValue).toArray());
    }

    int size() {
        return origins.size();
    }

    long moves() {
        return successors.stream().mapToLong(next -> next.length).sum();
    }

    /** The fewest moves that lead to a state. */
    List<Integer> pathTo(int state) {
        List<Integer> path = new ArrayList<>();
        for (Origin origin = origins.get(state); origin.state() != NONE; origin = origins.get(origin.state())) {
            path.add(origin.move());
        }
        Collections.reverse(path);
        return path;
    }

    /** A state that a run can come back to, or {@link #NONE} if every run ends. */
    int onACycle() {
        BitSet ends = new BitSet();
        for (int before = -1; before != ends.cardinality(); ) {
            before = ends.cardinality();
            for (int state = size() - 1; state >= 0; state--) {
                ends.set(state, ends.get(state) || endlessSuccessor(state, ends) == NONE);
            }
        }
        BitSet passed = new BitSet();
        int state = ends.get(0) ? NONE : 0;
        for (; state != NONE && !passed.get(state); state = endlessSuccessor(state, ends)) {
            passed.set(state);
        }
        return state;
    }

    private int endlessSuccessor(int state, BitSet ends) {
        return Arrays.stream(successors.get(state))
                .filter(next -> !ends.get(next))
                .findFirst()
                .orElse(NONE);
    }
}
