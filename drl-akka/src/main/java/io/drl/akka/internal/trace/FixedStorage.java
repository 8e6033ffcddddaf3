package io.drl.akka.internal.trace;

import java.util.EnumMap;
import java.util.EnumSet;

/** The containers in which an element never moves, so that any read is whole. See {@link Storage}. */
final class FixedStorage {
    private static final ClosedField MAP_UNIVERSE = ClosedField.of(EnumMap.class, "keyUniverse");
    private static final ClosedField MAP_VALUES = ClosedField.of(EnumMap.class, "vals");
    private static final ClosedField SET_UNIVERSE = ClosedField.of(EnumSet.class, "universe");

    private FixedStorage() {}

    static Storage.Indexed array(Class<?> type) {
        ClosedField array = ClosedField.of(type, "elements", "array");
        return (container, from, to, out) -> Slots.give(array.getArray(container), from, to, out);
    }

    static Storage gappedArray(Class<?> type) {
        ClosedField array = ClosedField.of(type, "elements");
        return (set, out) -> {
            for (Object element : array.getArray(set)) {
                if (element != null) {
                    out.accept(element);
                }
            }
            return true;
        };
    }

    static Storage.Indexed fields(Class<?> type, String... names) {
        ClosedField[] fields = new ClosedField[names.length];
        for (int i = 0; i < names.length; i++) {
            fields[i] = ClosedField.of(type, names[i]);
        }
        return (container, from, to, out) -> {
            for (int i = from; i < Math.min(to, fields.length); i++) {
                out.accept(fields[i].get(container));
            }
            return true;
        };
    }

    static Storage copies(Class<?> type) {
        ClosedField element = ClosedField.of(type, "element");
        ClosedField count = ClosedField.of(type, "n");
        return (list, out) -> {
            for (int i = count.getInt(list); i > 0; i--) {
                out.accept(element.get(list));
            }
            return true;
        };
    }

    static Storage entry(Class<?> type) {
        ClosedField key = ClosedField.of(type, "key", "k", "k0", "referent");
        ClosedField value = ClosedField.of(type, "value", "val", "v", "v0");
        return (entry, out) -> {
            out.accept(key.get(entry), value.get(entry));
            return true;
        };
    }

    static Storage table(Class<?> type) {
        ClosedField table = ClosedField.of(type, "table");
        return (map, out) -> {
            pairs(table.getArray(map), out);
            return true;
        };
    }

    /** Lists a table in which each key is followed by its value, and returns the number of entries. */
    static int pairs(Object[] table, Elements out) {
        int count = 0;
        for (int i = 0; i < table.length; i += 2) {
            if (table[i] != null) {
                out.accept(table[i], table[i + 1]);
                count++;
            }
        }
        return count;
    }

    static boolean enumMap(Object map, Elements out) {
        Object[] keys = MAP_UNIVERSE.getArray(map);
        Object[] values = MAP_VALUES.getArray(map);
        for (int i = 0; i < keys.length; i++) {
            Object value = values[i];
            if (value != null) {
                out.accept(keys[i], value);
            }
        }
        return true;
    }

    static Storage enumSet(Class<?> type) {
        ClosedField bits = ClosedField.of(type, "elements");
        return (set, out) -> {
            Object[] universe = SET_UNIVERSE.getArray(set);
            long[] words = bits.kind() == long.class ? new long[] {bits.getLong(set)} : (long[]) bits.require(set);
            for (int i = 0; i < universe.length; i++) {
                if ((words[i / Long.SIZE] >>> i & 1) != 0) {
                    out.accept(universe[i]);
                }
            }
            return true;
        };
    }

    /** An entry of an {@code EnumMap} or an {@code IdentityHashMap} is an index, and the iterator that made it. */
    static Storage indexedEntry(Class<?> type) {
        ClosedField index = ClosedField.of(type, "index");
        ClosedField iterator = ClosedField.of(type, "this$1");
        ClosedField source = ClosedField.of(type.getEnclosingClass(), "this$0");
        ClosedField table = ClosedField.of(type.getEnclosingClass(), "traversalTable");
        return (entry, out) -> {
            int at = index.getInt(entry);
            Object maker = iterator.require(entry);
            if (at >= 0 && table.isIn(maker)) {
                out.accept(table.getArray(maker)[at], table.getArray(maker)[at + 1]);
            } else if (at >= 0) {
                Object map = source.require(maker);
                out.accept(MAP_UNIVERSE.getArray(map)[at], MAP_VALUES.getArray(map)[at]);
            }
            return true;
        };
    }
}
