package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Entries by actor name, with open addressing. Every actor has several tables and every message consults two, so a
 * table of one entry has no array, the newest entry is found with one comparison, and a lookup writes nothing. The
 * halves of a knowledge set extend it, which saves an object each.
 */
class Table<E extends Entry> {
    private static final int MIN_CAPACITY = 4;

    private @Nullable E newest;
    private @Nullable Entry @Nullable [] slots;
    private int size;

    int size() {
        return size;
    }

    @Nullable
    E get(ActorName name) {
        E entry = newest;
        return entry != null && entry.name == name ? entry : probe(name);
    }

    private @Nullable E probe(ActorName name) {
        if (slots == null) {
            return null;
        }
        return at(indexOf(slots, name));
    }

    /** Adds an entry whose name is absent. */
    void add(E entry) {
        if (slots == null ? size == 1 : size * 3L >= slots.length * 2L) {
            resize(slots == null ? MIN_CAPACITY : slots.length * 2);
        }
        if (slots != null) {
            slots[indexOf(slots, entry.name)] = entry;
        }
        newest = entry;
        size++;
    }

    /** Removes an entry that is present. */
    void remove(E entry) {
        if (newest == entry) {
            newest = null;
        }
        size--;
        @Nullable Entry[] table = slots;
        if (table == null) {
            return;
        }
        int mask = table.length - 1;
        int hole = indexOf(table, entry.name);
        Entry next;
        for (int i = (hole + 1) & mask; (next = table[i]) != null; i = (i + 1) & mask) {
            if (((i - home(next.name, table.length)) & mask) >= ((i - hole) & mask)) {
                table[hole] = next;
                hole = i;
            }
        }
        table[hole] = null;
        if (table.length > MIN_CAPACITY && size < table.length / 8) {
            resize(table.length / 2);
        }
    }

    /** Some entry, or null if there is none. */
    @Nullable
    E any() {
        E entry = newest;
        for (int i = 0; entry == null && i < capacity(); i++) {
            entry = at(i);
        }
        return entry;
    }

    /** The bound for {@link #at}. */
    int capacity() {
        return slots == null ? 1 : slots.length;
    }

    @SuppressWarnings("unchecked")
    @Nullable
    E at(int index) {
        return slots == null ? newest : (E) slots[index];
    }

    /** A copy of the entries, so that the caller may change the table as it goes through them. */
    List<E> toList() {
        List<E> entries = new ArrayList<>(size);
        for (int i = 0; i < capacity(); i++) {
            E entry = at(i);
            if (entry != null) {
                entries.add(entry);
            }
        }
        return entries;
    }

    private void resize(int capacity) {
        @Nullable Entry[] resized = new Entry[capacity];
        for (int i = 0; i < capacity(); i++) {
            E entry = at(i);
            if (entry != null) {
                resized[indexOf(resized, entry.name)] = entry;
            }
        }
        slots = resized;
    }

    private static int indexOf(@Nullable Entry[] table, ActorName name) {
        int i = home(name, table.length);
        Entry entry;
        while ((entry = table[i]) != null && entry.name != name) {
            i = (i + 1) & (table.length - 1);
        }
        return i;
    }

    // The order depends on the capacity: filling a small table in the order of a large one would be quadratic.
    private static int home(ActorName name, int capacity) {
        int zeros = Integer.numberOfLeadingZeros(capacity);
        return (Integer.rotateLeft(name.hash * 0x9E3779B9, zeros) * 0x85EBCA6B) >>> (zeros + 1);
    }
}
