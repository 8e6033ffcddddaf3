package io.drl.akka.internal.trace;

import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The hash tables. One that is being resized shows fewer entries than its size, so they are counted. See {@link
 * Storage}.
 */
@SuppressWarnings("ReferenceEquality")
final class HashStorage {
    private static final Table HASH = new Table(HashMap.class, "size");
    private static final Node HASH_NODE = new Node("java.util.HashMap$Node", "key", "value");
    private static final ClosedField TREE_PREVIOUS = ClosedField.of("java.util.HashMap$TreeNode", "prev");
    private static final ClosedField LINKED_HEAD = ClosedField.of(LinkedHashMap.class, "head");
    private static final ClosedField LINKED_TAIL = ClosedField.of(LinkedHashMap.class, "tail");
    private static final ClosedField LINKED_AFTER = ClosedField.of("java.util.LinkedHashMap$Entry", "after");
    private static final Table LEGACY = new Table(Hashtable.class, "count");
    private static final Node LEGACY_NODE = new Node("java.util.Hashtable$Entry", "key", "value");
    private static final Table WEAK = new Table(WeakHashMap.class, "size");
    private static final Node WEAK_NODE = new Node("java.util.WeakHashMap$Entry", "referent", "value");
    private static final Table IDENTITY = new Table(IdentityHashMap.class, "size");

    private static final String CONCURRENT = ConcurrentHashMap.class.getName();
    private static final ClosedField CONCURRENT_TABLE = ClosedField.of(CONCURRENT, "table");
    private static final Node CONCURRENT_NODE = new Node(CONCURRENT + "$Node", "key", "val");
    private static final ClosedField CONCURRENT_HASH = ClosedField.of(CONCURRENT + "$Node", "hash");
    private static final ClosedField NEXT_TABLE = ClosedField.of(CONCURRENT + "$ForwardingNode", "nextTable");
    private static final ClosedField TREE_FIRST = ClosedField.of(CONCURRENT + "$TreeBin", "first");
    private static final int MOVED = -1;
    private static final int TREE_BIN = -2;

    private record Table(ClosedField array, ClosedField size, ClosedField changes) {
        Table(Class<?> map, String size) {
            this(ClosedField.of(map, "table"), ClosedField.of(map, size), ClosedField.of(map, "modCount"));
        }

        boolean isStill(Object map, @Nullable Object oldArray, int oldSize, int oldChanges) {
            return array.get(map) == oldArray && size.getInt(map) == oldSize && changes.getInt(map) == oldChanges;
        }
    }

    private record Node(ClosedField key, ClosedField value, ClosedField next) {
        Node(String type, String key, String value) {
            this(ClosedField.of(type, key), ClosedField.of(type, value), ClosedField.of(type, "next"));
        }
    }

    private HashStorage() {}

    // Apart from the other chained tables, so that its fields are constants to the JIT.
    static boolean hashMap(Object map, Elements out) {
        int changes = HASH.changes.getInt(map);
        int size = HASH.size.getInt(map);
        Object[] table = (Object[]) HASH.array.get(map);
        int count = 0;
        for (int i = 0; size > 0 && table != null && i < table.length; i++) {
            Object first = Slots.get(table, i);
            if (first == null) {
                continue;
            }
            // A tree's new root is put first in the bin before the nodes ahead of it are linked behind it.
            boolean tree = TREE_PREVIOUS.isIn(first);
            if (tree && TREE_PREVIOUS.get(first) != null) {
                return false;
            }
            for (Object node = first; node != null; node = HASH_NODE.next.get(node)) {
                if (++count > size) {
                    return false;
                }
                out.accept(HASH_NODE.key.get(node), HASH_NODE.value.get(node));
            }
            if (tree && Slots.get(table, i) != first) {
                return false;
            }
        }
        return count == size && HASH.isStill(map, table, size, changes);
    }

    static boolean linkedHashMap(Object map, Elements out) {
        int changes = HASH.changes.getInt(map);
        int size = HASH.size.getInt(map);
        Object table = HASH.array.get(map);
        int count = 0;
        Object last = null;
        for (Object node = LINKED_HEAD.get(map); node != null; node = LINKED_AFTER.get(node)) {
            if (++count > size) {
                return false;
            }
            out.accept(HASH_NODE.key.get(node), HASH_NODE.value.get(node));
            last = node;
        }
        return count == size && LINKED_TAIL.get(map) == last && HASH.isStill(map, table, size, changes);
    }

    static boolean hashtable(Object map, Elements out) {
        return chained(map, LEGACY, LEGACY_NODE, out);
    }

    static boolean weakHashMap(Object map, Elements out) {
        return chained(map, WEAK, WEAK_NODE, out);
    }

    private static boolean chained(Object map, Table fields, Node nodes, Elements out) {
        int changes = fields.changes.getInt(map);
        int size = fields.size.getInt(map);
        Object[] table = fields.array.getArray(map);
        // A resize can lead the first pass into a new chain, and so make up its count. It cannot do that twice.
        return chains(table, size, nodes, out)
                && chains(table, size, nodes, null)
                && fields.isStill(map, table, size, changes);
    }

    private static boolean chains(Object[] table, int size, Node nodes, @Nullable Elements out) {
        int count = 0;
        for (int i = 0; i < table.length; i++) {
            for (Object node = Slots.get(table, i); node != null; node = nodes.next.get(node)) {
                if (++count > size) {
                    return false;
                }
                if (out != null) {
                    // Without its weak key, a value cannot be got.
                    Object key = nodes.key.get(node);
                    out.accept(key, key == null ? null : nodes.value.get(node));
                }
            }
        }
        return count == size;
    }

    static boolean identityHashMap(Object map, Elements out) {
        int changes = IDENTITY.changes.getInt(map);
        int size = IDENTITY.size.getInt(map);
        Object[] table = IDENTITY.array.getArray(map);
        Object[] copy = Slots.copy(table, 0, table.length);
        return Slots.match(copy, table, 0)
                && IDENTITY.isStill(map, table, size, changes)
                && FixedStorage.pairs(copy, out) == size;
    }

    /** Needs no check: as for the map's own iterators, a resize leaves old chains whole and points to the new. */
    static boolean concurrentHashMap(Object map, Elements out) {
        Object[] table = (Object[]) CONCURRENT_TABLE.get(map);
        for (int i = 0; table != null && i < table.length; i++) {
            bin(table, i, out);
        }
        return true;
    }

    private static void bin(Object[] table, int index, Elements out) {
        Object node = Slots.get(table, index);
        if (node == null) {
            return;
        }
        int hash = CONCURRENT_HASH.getInt(node);
        if (hash == MOVED) {
            Object[] doubled = NEXT_TABLE.getArray(node);
            bin(doubled, index, out);
            bin(doubled, index + table.length, out);
            return;
        }
        if (hash == TREE_BIN) {
            node = TREE_FIRST.get(node);
        }
        for (; node != null; node = CONCURRENT_NODE.next.get(node)) {
            out.accept(CONCURRENT_NODE.key.get(node), CONCURRENT_NODE.value.get(node));
        }
    }
}
