package io.drl.akka.internal.trace;

import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The sorted maps, whose entries come in ascending order. See {@link Storage}. */
final class SortedStorage {
    private static final String ENTRY = "java.util.TreeMap$Entry";
    private static final ClosedField ROOT = ClosedField.of(TreeMap.class, "root");
    private static final ClosedField SIZE = ClosedField.of(TreeMap.class, "size");
    private static final ClosedField CHANGES = ClosedField.of(TreeMap.class, "modCount");
    private static final ClosedField KEY = ClosedField.of(ENTRY, "key");
    private static final ClosedField VALUE = ClosedField.of(ENTRY, "value");
    private static final ClosedField LEFT = ClosedField.of(ENTRY, "left");
    private static final ClosedField RIGHT = ClosedField.of(ENTRY, "right");
    private static final ClosedField PARENT = ClosedField.of(ENTRY, "parent");

    private static final String SKIP_LIST = ConcurrentSkipListMap.class.getName();
    private static final ClosedField SKIP_HEAD = ClosedField.of(SKIP_LIST, "head");
    private static final ClosedField SKIP_BASE = ClosedField.of(SKIP_LIST + "$Index", "node");
    private static final ClosedField SKIP_KEY = ClosedField.of(SKIP_LIST + "$Node", "key");
    private static final ClosedField SKIP_VALUE = ClosedField.of(SKIP_LIST + "$Node", "val");
    private static final ClosedField SKIP_NEXT = ClosedField.of(SKIP_LIST + "$Node", "next");

    /** No balanced tree is deeper. */
    private static final int DEEPEST = 64;

    private static final long TORN = Integer.MIN_VALUE;

    private SortedStorage() {}

    /** One step of a rotation leaves a sound tree of the right size that lacks an entry. Only the lock shows that. */
    static boolean treeMap(Object map, Elements out) {
        int changes = CHANGES.getInt(map);
        int size = SIZE.getInt(map);
        return !out.mayBeLocked()
                && subtree(ROOT.get(map), null, 0, out) == size
                && !out.mayBeLocked()
                && SIZE.getInt(map) == size
                && CHANGES.getInt(map) == changes;
    }

    /** Returns the number of entries, or a negative one if the links disagree. */
    @SuppressWarnings("ReferenceEquality")
    private static long subtree(@Nullable Object node, @Nullable Object parent, int depth, Elements out) {
        if (node == null) {
            return 0;
        } else if (depth > DEEPEST || PARENT.get(node) != parent) {
            return TORN;
        }
        long left = subtree(LEFT.get(node), node, depth + 1, out);
        out.accept(KEY.get(node), VALUE.get(node));
        return left + 1 + subtree(RIGHT.get(node), node, depth + 1, out);
    }

    /** Needs no check: a removed node still leads to the rest. */
    static boolean skipList(Object map, Elements out) {
        Object head = SKIP_HEAD.get(map);
        for (Object node = head == null ? null : SKIP_BASE.get(head); node != null; node = SKIP_NEXT.get(node)) {
            Object value = SKIP_VALUE.get(node);
            if (value != null) {
                out.accept(SKIP_KEY.get(node), value);
            }
        }
        return true;
    }
}
