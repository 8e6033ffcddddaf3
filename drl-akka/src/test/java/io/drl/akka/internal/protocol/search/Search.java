package io.drl.akka.internal.protocol.search;

import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Takes every move from every state that a world can reach, breadth first, so that a trace is as short as can be. */
public final class Search {
    /** Beyond this a world has probably no end of states. */
    private static final int MAX_STATES = Integer.getInteger("drl.search.states", 3_000_000);

    /** The size of a search that found nothing wrong, and the cases that it came across. */
    public record Result(int states, long moves, int statesAtRest, Set<Enum<?>> events) {}

    private final Supplier<? extends State> start;
    private final Predicate<Violation.Kind> wanted;
    private final Codec codec = new Codec();
    private final StateGraph graph = new StateGraph();
    private final Queue<byte[]> frontier = new ArrayDeque<>();
    private final Set<Enum<?>> events = new HashSet<>();
    private int statesAtRest;

    private Search(Supplier<? extends State> start, Predicate<Violation.Kind> wanted) {
        this.start = start;
        this.wanted = wanted;
    }

    /**
     * Searches a world, which the supplier must make the same each time.
     *
     * @throws Violation with its trace, if a move breaks a promise, a state at rest has a leak, or a run has no end
     */
    public static Result exhaust(Supplier<? extends State> start) {
        return new Search(start, kind -> true).run();
    }

    /** As {@link #exhaust}, but a run that fails in any other way just ends there. */
    public static Result exhaust(Supplier<? extends State> start, Violation.Kind only) {
        return new Search(start, only::equals).run();
    }

    private Result run() {
        State first = start.get();
        first.normalize();
        reach(first, StateGraph.NONE, 0);
        for (int state = 0; !frontier.isEmpty(); state++) {
            expand(state, frontier.remove());
            if (graph.size() > MAX_STATES) {
                throw replay(graph.pathTo(graph.size() - 1), last -> {
                    throw new IllegalStateException("too many states, with " + frontier.size() + " still to expand");
                });
            }
        }
        checkCopying();
        int repeated = graph.onACycle();
        if (repeated != StateGraph.NONE && wanted.test(Violation.Kind.LEAK)) {
            throw replay(graph.pathTo(repeated), state -> {
                throw new Violation(Violation.Kind.LEAK, "a run can come back to this state for ever");
            });
        }
        return new Result(graph.size(), graph.moves(), statesAtRest, events);
    }

    /** Fails unless a world that is never copied ends in the same state as its copies did, on the way to the last one. */
    private void checkCopying() {
        int last = graph.size() - 1;
        State state = start.get();
        state.normalize();
        graph.pathTo(last).forEach(move -> play(state, move));
        if (graph.add(codec.encode(state), StateGraph.NONE, 0) != last) {
            throw new IllegalStateException("a copy differs from its original after\n" + state.log());
        }
    }

    private void expand(int number, byte[] encoded) {
        State untouched = decode(encoded);
        List<Move> moves = untouched.moves();
        List<Integer> next = new ArrayList<>();
        boolean busy = false;
        for (Move.Kind kind : Move.Kind.values()) {
            boolean timeout = kind == Move.Kind.TIMEOUT;
            if (timeout && busy) {
                break;
            }
            for (int move = 0; move < moves.size(); move++) {
                if (moves.get(move).kind() == kind) {
                    int reached = take(number, decode(encoded), move);
                    // A timer that is set again with nothing changed is a run with no end.
                    boolean counts = reached != number || timeout;
                    busy |= counts && kind != Move.Kind.OPTIONAL;
                    if (counts && reached != StateGraph.NONE) {
                        next.add(reached);
                    }
                }
            }
        }
        graph.expanded(next);
        if (!busy) {
            statesAtRest++;
            passes(number, untouched, State::checkAtRest);
        }
    }

    private int take(int from, State state, int move) {
        if (!passes(from, state, any -> play(any, move))) {
            return StateGraph.NONE;
        }
        events.addAll(state.log().events());
        return reach(state, from, move);
    }

    private int reach(State state, int from, int move) {
        byte[] encoded = codec.encode(state);
        int known = graph.size();
        int number = graph.add(encoded, from, move);
        if (number == known) {
            frontier.add(encoded);
        }
        return number;
    }

    private boolean passes(int number, State state, Consumer<State> step) {
        try {
            step.accept(state);
            return true;
        } catch (Violation | RuntimeException failure) {
            if (wanted.test(kindOf(failure))) {
                throw replay(graph.pathTo(number), step);
            }
            return false;
        }
    }

    /** Plays a path on a world that was never encoded, so that a fault of the copying cannot pass for the protocol's. */
    private Violation replay(List<Integer> path, Consumer<State> last) {
        State state = start.get();
        Log log = state.log();
        int setUp = log.toString().length();
        state.normalize();
        path.forEach(move -> play(state, move));
        try {
            last.accept(state);
        } catch (Violation | RuntimeException failure) {
            String headline = kindOf(failure) + ": " + failure.getMessage() + " (" + graph.size() + " states)";
            Violation traced = new Violation(
                    kindOf(failure), headline + "\n" + log.toString().substring(setUp) + headline);
            traced.addSuppressed(failure);
            return traced;
        }
        throw new IllegalStateException("only a copy fails after\n" + log);
    }

    private static void play(State state, int number) {
        Move move = state.moves().get(number);
        List<Object> words = new ArrayList<>(List.of("=="));
        words.addAll(move.words());
        state.log().add(words.toArray());
        move.action().run();
        state.normalize();
    }

    private State decode(byte[] encoded) {
        return (State) codec.decode(encoded);
    }

    private static Violation.Kind kindOf(Throwable failure) {
        return failure instanceof Violation violation ? violation.kind() : Violation.Kind.ERROR;
    }
}
