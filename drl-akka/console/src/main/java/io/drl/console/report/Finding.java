package io.drl.console.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Actors that stay for one reason.
 *
 * @param title the reason, which is the same from one report to the next
 * @param chain the lines that lead from a cause to the example
 * @param ageMillis null if the node does not say
 * @param growthPerMinute null while unknown
 * @param growing whether the node has seen it grow steadily
 */
public record Finding(
        String title,
        long actors,
        boolean estimated,
        boolean managed,
        Map<String, Long> behaviors,
        String example,
        List<String> chain,
        String advice,
        @Nullable Long ageMillis,
        @Nullable Double growthPerMinute,
        boolean growing) {

    Finding withGrowth(double perMinute) {
        return new Finding(
                title, actors, estimated, managed, behaviors, example, chain, advice, ageMillis, perMinute, growing);
    }
}
