package io.drl.akka.internal.trace;

import java.util.Arrays;

/** A stack of objects still to be read, each with its plan, field and reach. Pushing allocates only to grow. */
final class Pending {
    private static final int WIDTH = 3;
    private static final int FIRST_CAPACITY = 8;
    private static final int KEPT_CAPACITY = 256;
    private static final Object[] NO_ENTRIES = {};
    private static final int[] NO_REACHES = {};

    private Object[] entries = NO_ENTRIES;
    private int[] reaches = NO_REACHES;
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    void push(Object object, Plan plan, String field, int reach) {
        if (size == reaches.length) {
            int capacity = Math.max(FIRST_CAPACITY, size * 2);
            entries = Arrays.copyOf(entries, Math.multiplyExact(capacity, WIDTH));
            reaches = Arrays.copyOf(reaches, capacity);
        }
        int at = size * WIDTH;
        entries[at] = object;
        entries[at + 1] = plan;
        entries[at + 2] = field;
        reaches[size++] = reach;
    }

    /** Removes the top entry and has the walk read it. */
    void popInto(Walk walk) {
        int at = --size * WIDTH;
        Object object = entries[at];
        entries[at] = null;
        walk.read(object, (Plan) entries[at + 1], (String) entries[at + 2], reaches[size]);
    }

    /** Forgets every object, and gives back the arrays if they have grown big. */
    void clear() {
        if (reaches.length > KEPT_CAPACITY) {
            entries = NO_ENTRIES;
            reaches = NO_REACHES;
        } else if (size > 0) {
            Arrays.fill(entries, 0, size * WIDTH, null);
        }
        size = 0;
    }
}
