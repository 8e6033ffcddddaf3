package io.drl.akka.differential;

import akka.actor.typed.Behavior;
import java.util.function.UnaryOperator;

/** Where a supervisor or another interceptor stands, seen from the wrapper. */
enum Side {
    INSIDE,
    OUTSIDE;

    Behavior<Object> put(Run run, UnaryOperator<Behavior<Object>> layer, Behavior<Object> behavior) {
        return this == INSIDE ? run.wrap(layer.apply(behavior)) : layer.apply(run.wrap(behavior));
    }
}
