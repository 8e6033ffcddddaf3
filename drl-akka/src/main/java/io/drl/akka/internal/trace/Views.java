package io.drl.akka.internal.trace;

import io.drl.akka.internal.trace.JdkCollections.Shape;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/**
 * The JDK's views and wrappers. One counts for what a program can get out of it: a range cannot be widened, and a key
 * set gives no values. A user's class behind it counts in full, because only its code knows what it would give.
 */
final class Views {
    private static final ClosedField TREE_ORDER = ClosedField.of(TreeMap.class, "comparator");
    private static final ClosedField SKIP_LIST_ORDER = ClosedField.of(ConcurrentSkipListMap.class, "comparator");
    private static final ClosedField COPYING_LOCK = ClosedField.of(CopyOnWriteArrayList.class, "lock");

    private Views() {}

    static Shape all(Class<?> type) {
        return view(type, out -> out);
    }

    static Shape keys(Class<?> type) {
        return view(type, Elements::keysOnly);
    }

    static Shape values(Class<?> type) {
        return view(type, Elements::valuesOnly);
    }

    static Shape synchronizedWrapper(Class<?> type) {
        ClosedField source = source(type);
        ClosedField mutex = ClosedField.of(type, "mutex");
        return over(source, (view, out) -> {
            Object monitor = mutex.require(view);
            return list(source.require(view), out.guardedBy(() -> Locks.isMonitorFree(monitor)));
        });
    }

    static Shape delayQueue(Class<?> type) {
        ClosedField heap = source(type);
        ClosedField lock = ClosedField.of(type, "lock");
        return over(
                heap,
                (queue, out) -> list(heap.require(queue), out.guardedBy(() -> Locks.isFree(lock.require(queue)))));
    }

    static Shape subList(Class<?> type) {
        ClosedField root = ClosedField.of(type, "root");
        ClosedField offset = ClosedField.of(type, "offset");
        ClosedField size = ClosedField.of(type, "size");
        return over(root, (view, out) -> {
            Object list = root.require(view);
            Storage storage = JdkCollections.storage(list.getClass());
            if (storage == null) {
                out.part(list);
                return true;
            }
            int changes = changes(view);
            int from = offset.getInt(view);
            int count = size.getInt(view);
            // The list is ahead of the view halfway through a change, and for ever once the view is stale.
            return changes(list) == changes
                    && storage.slice(list, from, from + count, out)
                    && changes(list) == changes
                    && size.getInt(view) == count;
        });
    }

    static Shape copyOnWriteSubList(Class<?> type) {
        ClosedField list = source(type);
        ClosedField array = ClosedField.of(type, "expectedArray");
        ClosedField offset = ClosedField.of(type, "offset");
        ClosedField size = ClosedField.of(type, "size");
        return over(list, (view, out) -> {
            Object[] elements = array.getArray(view);
            // The size is updated after the array.
            boolean settled = Locks.isMonitorFree(COPYING_LOCK.require(list.require(view)));
            int from = offset.getInt(view);
            return Slots.give(elements, from, settled ? from + size.getInt(view) : elements.length, out)
                    && array.get(view) == elements;
        });
    }

    static Shape range(Class<?> type) {
        ClosedField source = source(type);
        ClosedField low = ClosedField.of(type, "lo");
        ClosedField high = ClosedField.of(type, "hi");
        ClosedField withLow = ClosedField.of(type, "loInclusive");
        ClosedField withHigh = ClosedField.of(type, "hiInclusive");
        return over(source, (view, out) -> {
            Object map = source.require(view);
            KeyRange range = new KeyRange(
                    new KeyRange.Bound(low.get(view), withLow.getBoolean(view)),
                    new KeyRange.Bound(high.get(view), withHigh.getBoolean(view)),
                    (map instanceof TreeMap ? TREE_ORDER : SKIP_LIST_ORDER).get(map) == null,
                    out);
            boolean whole = list(map, range);
            range.flush();
            return whole;
        });
    }

    private static Shape view(Class<?> type, UnaryOperator<Elements> narrow) {
        ClosedField source = source(type);
        return over(source, (view, out) -> list(source.require(view), narrow.apply(out)));
    }

    /** The field that leads from a view to what it shows, by the names that the JDK gives it. */
    private static ClosedField source(Class<?> type) {
        return ClosedField.of(type, "m", "map", "c", "s", "q", "al", "e", "base", "list", "this$0", "entrySet");
    }

    private static Shape over(ClosedField source, Storage storage) {
        return new Shape(storage, (view, sink) -> sink.backing(source.require(view)), source);
    }

    private static int changes(Object list) {
        return ArrayStorage.LIST_CHANGES.isIn(list) ? ArrayStorage.LIST_CHANGES.getInt(list) : 0;
    }

    private static boolean list(Object source, Elements out) {
        Storage storage = JdkCollections.storage(source.getClass());
        if (storage == null) {
            out.part(source);
            return true;
        }
        return storage.list(source, out);
    }
}
