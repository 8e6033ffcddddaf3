package io.drl.akka.internal.protocol.search;

import io.drl.akka.internal.protocol.sim.Log;
import java.util.List;

/** A world with what is left of its budgets. All that it can reach is part of the state, except for the log. */
public interface State {
    /** What may happen next, in an order that the state fixes. A move that changes nothing does not count. */
    List<Move> moves();

    /** Ends a move: does what the world takes to be part of it, and erases what has no bearing on the future. */
    void normalize();

    /** Fails if something has leaked, now that nothing more is due. */
    void checkAtRest();

    Log log();
}
