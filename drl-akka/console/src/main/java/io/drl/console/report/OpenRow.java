package io.drl.console.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import org.jspecify.annotations.Nullable;

/** Typed access to a {@link CompositeData}. An item that another release lacks reads as empty. */
record OpenRow(CompositeData data) {
    static List<OpenRow> all(@Nullable Object array) {
        return array instanceof CompositeData[] rows
                ? Arrays.stream(rows).map(OpenRow::new).toList()
                : List.of();
    }

    String text(String item) {
        return get(item) instanceof String text ? text : "";
    }

    Number number(String item) {
        return get(item) instanceof Number number && Double.isFinite(number.doubleValue()) ? number : 0;
    }

    boolean flag(String item) {
        return get(item) instanceof Boolean flag && flag;
    }

    List<String> lines(String item) {
        return get(item) instanceof String[] lines ? List.of(lines) : List.of();
    }

    List<OpenRow> rows(String item) {
        return all(get(item));
    }

    Map<String, Long> counts(String item) {
        Map<String, Long> counts = new LinkedHashMap<>();
        if (get(item) instanceof TabularData table) {
            for (Object entry : table.values()) {
                OpenRow row = new OpenRow((CompositeData) entry);
                counts.put(row.text("key"), row.number("value").longValue());
            }
        }
        return counts;
    }

    private @Nullable Object get(String item) {
        return data.containsKey(item) ? data.get(item) : null;
    }
}
