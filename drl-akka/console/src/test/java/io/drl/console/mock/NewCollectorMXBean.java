package io.drl.console.mock;

import java.util.List;
import java.util.Map;

/** What later releases add. */
public interface NewCollectorMXBean extends OldCollectorMXBean {
    record Finding(
            String title,
            long actors,
            boolean estimated,
            boolean managed,
            Map<String, Long> behaviors,
            String example,
            List<String> chain,
            String advice,
            long ageMillis,
            double growthPerMinute,
            boolean growing) {}

    record Group(
            int id, String role, String behavior, String detail, long actors, List<String> chain, List<Arrow> arrows) {}

    record Arrow(int to, long pairs, boolean holds) {}

    long getUnmanagedActors();

    List<Finding> findings(int limit);

    List<Group> groups();
}
