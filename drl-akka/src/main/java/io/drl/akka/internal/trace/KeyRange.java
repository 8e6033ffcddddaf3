package io.drl.akka.internal.trace;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a sorted map's ascending entries to a view's range, without the user's comparator. A bound is placed if the
 * JDK alone can compare it, or if it is itself a key of the map. A bound that cannot be placed leaves that side open.
 */
final class KeyRange extends Elements.Filter {
    private static final Set<Class<?>> PLAIN_KEYS = Set.of(
            String.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            UUID.class,
            Duration.class,
            Instant.class,
            LocalDate.class,
            LocalDateTime.class);

    /** One end of a range. A null key leaves it open. */
    record Bound(@Nullable Object key, boolean inclusive) {}

    private final Bound low;
    private final Bound high;
    private final boolean naturalOrder;

    /** Keys and values in turn. They wait, because the lower bound may yet be met. */
    private final List<@Nullable Object> kept = new ArrayList<>();

    private boolean ended;

    KeyRange(Bound low, Bound high, boolean naturalOrder, Elements next) {
        super(next);
        this.low = low;
        this.high = high;
        this.naturalOrder = naturalOrder;
    }

    @Override
    public void accept(@Nullable Object key, @Nullable Object value) {
        next.accept(null);
        if (ended) {
            return;
        }
        int toLow = compare(key, low, 1);
        int toHigh = compare(key, high, -1);
        if (toLow <= 0) {
            kept.clear();
        }
        ended = toHigh >= 0;
        if ((toLow > 0 || (toLow == 0 && low.inclusive)) && (toHigh < 0 || (toHigh == 0 && high.inclusive))) {
            kept.add(key);
            kept.add(value);
        }
    }

    void flush() {
        for (int i = 0; i < kept.size(); i += 2) {
            next.accept(kept.get(i), kept.get(i + 1));
        }
    }

    @SuppressWarnings({"unchecked", "ReferenceEquality"})
    private int compare(@Nullable Object key, Bound bound, int ifUnknown) {
        if (key == null || bound.key == null) {
            return ifUnknown;
        } else if (key == bound.key) {
            return 0;
        }
        boolean plain = naturalOrder
                && (key instanceof Enum
                        || (key.getClass() == bound.key.getClass() && PLAIN_KEYS.contains(key.getClass())));
        return plain ? ((Comparable<Object>) key).compareTo(bound.key) : ifUnknown;
    }
}
