package io.drl.akka.internal.monitor;

import java.util.List;
import java.util.function.Supplier;

/**
 * A finding before it is ranked. Most are never shown, so the chain is made only when it is asked for.
 *
 * @param direct how many of the actors the title speaks of, the rest being kept by those
 */
record Draft(
        String title,
        Tally tally,
        long direct,
        boolean managed,
        String example,
        Supplier<List<String>> chain,
        String advice) {}
