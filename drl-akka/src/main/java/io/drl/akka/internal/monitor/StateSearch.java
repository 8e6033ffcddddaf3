package io.drl.akka.internal.monitor;

import akka.actor.typed.Behavior;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.settings.Tuning;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import io.drl.akka.internal.trace.Walk;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches one actor's state for a report. It needs no turn, since a walk takes no lock and changes nothing, so the actor
 * never waits for it. It reads only so much, and may miss what moves meanwhile.
 */
final class StateSearch {
    static final String BEHAVIOR = "its behavior";

    private final Walk walk;
    private @Nullable BlindSpot blindSpot;
    private @Nullable String cut;

    StateSearch(Tracer tracer) {
        walk = tracer.newGlimpse(Tuning.REPORT_STATE_OBJECTS, Tuning.REPORT_STATE_ELEMENTS);
    }

    /** Gives each sought object, with words that can follow "holds it", such as "in com.acme.Registry.entries". */
    @SuppressWarnings("ReferenceEquality")
    void search(String label, @Nullable Object root, BiConsumer<Object, String> found) {
        // A supervisor's first behavior often has the same state, but in a lambda, which names no field.
        Object innermost = root instanceof Behavior<?> stack ? Interpreter.innermost(stack) : null;
        if (innermost != null && innermost != root) {
            trace(label, innermost, found);
        }
        if (cut == null || innermost == null || innermost == root) {
            trace(label, root, found);
        }
    }

    private void trace(String label, @Nullable Object root, BiConsumer<Object, String> found) {
        // One string for each field, not for each element.
        String[] last = {null, null};
        BlindSpot spot = walk.trace(root, sought -> {
            if (!walk.field().equals(last[0])) {
                last[0] = walk.field();
                last[1] = describe(label, walk.field());
            }
            found.accept(sought, last[1]);
        });
        String field = walk.cut();
        if (field != null) {
            cut = cut != null ? cut : describe(label, field);
        } else if (blindSpot == null && spot != null) {
            blindSpot = spot.field().isEmpty() ? new BlindSpot(label, spot.reason()) : spot;
        }
    }

    private static String describe(String label, String field) {
        if (field.isEmpty()) {
            return "in " + label;
        }
        return label.equals(BEHAVIOR) ? "in " + field : "in " + field + ", in " + label;
    }

    @Nullable
    BlindSpot blindSpot() {
        return blindSpot;
    }

    /** The first place that was too large to read to its end. */
    @Nullable
    String cut() {
        return cut;
    }
}
