package io.drl.akka.internal.trace;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.PriorityQueue;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.BooleanSupplier;

/** The lists and queues that move their elements about in an array. See {@link Storage}. */
@SuppressWarnings("ReferenceEquality")
final class ArrayStorage {
    static final ClosedField LIST_CHANGES = ClosedField.of(AbstractList.class, "modCount");

    private static final ClosedField LIST_ARRAY = ClosedField.of(ArrayList.class, "elementData");
    private static final ClosedField LIST_SIZE = ClosedField.of(ArrayList.class, "size");
    private static final ClosedField VECTOR_ARRAY = ClosedField.of(Vector.class, "elementData");
    private static final ClosedField VECTOR_SIZE = ClosedField.of(Vector.class, "elementCount");
    private static final ClosedField FIXED_ARRAY = ClosedField.of("java.util.Arrays$ArrayList", "a");
    private static final ClosedField DEQUE_ARRAY = ClosedField.of(ArrayDeque.class, "elements");
    private static final ClosedField DEQUE_HEAD = ClosedField.of(ArrayDeque.class, "head");
    private static final ClosedField DEQUE_TAIL = ClosedField.of(ArrayDeque.class, "tail");
    private static final ClosedField RING_ARRAY = ClosedField.of(ArrayBlockingQueue.class, "items");
    private static final ClosedField RING_HEAD = ClosedField.of(ArrayBlockingQueue.class, "takeIndex");
    private static final ClosedField RING_SIZE = ClosedField.of(ArrayBlockingQueue.class, "count");
    private static final ClosedField HEAP_ARRAY = ClosedField.of(PriorityQueue.class, "queue");
    private static final ClosedField HEAP_SIZE = ClosedField.of(PriorityQueue.class, "size");
    private static final ClosedField HEAP_CHANGES = ClosedField.of(PriorityQueue.class, "modCount");
    private static final ClosedField LOCKED_HEAP_ARRAY = ClosedField.of(PriorityBlockingQueue.class, "queue");
    private static final ClosedField LOCKED_HEAP_SIZE = ClosedField.of(PriorityBlockingQueue.class, "size");
    private static final ClosedField LOCKED_HEAP_LOCK = ClosedField.of(PriorityBlockingQueue.class, "lock");

    private ArrayStorage() {}

    static boolean arrayList(Object list, int from, int to, Elements out) {
        return growable(list, LIST_ARRAY, LIST_SIZE, from, to, out);
    }

    static boolean vector(Object vector, int from, int to, Elements out) {
        return growable(vector, VECTOR_ARRAY, VECTOR_SIZE, from, to, out.guardedBy(() -> Locks.isMonitorFree(vector)));
    }

    static boolean fixedList(Object list, int from, int to, Elements out) {
        Object[] array = FIXED_ARRAY.getArray(list);
        Object[] copy = Slots.copy(array, from, Math.min(to, array.length) - from);
        return isWhole(copy, array, from, array.length, out) && Slots.give(copy, 0, copy.length, out);
    }

    private static boolean growable(
            Object list, ClosedField arrayField, ClosedField sizeField, int from, int to, Elements out) {
        int changes = LIST_CHANGES.getInt(list);
        int size = sizeField.getInt(list);
        Object[] array = arrayField.getArray(list);
        if (from > size || size > array.length) {
            return false;
        }
        Object[] copy = Slots.copy(array, from, Math.min(to, size) - from);
        return isWhole(copy, array, from, size, out)
                // An insertion moves the last element past the end before it raises the size.
                && Slots.areEmpty(array, size, size + 1)
                && arrayField.get(list) == array
                && sizeField.getInt(list) == size
                && LIST_CHANGES.getInt(list) == changes
                && Slots.give(copy, 0, copy.length, out);
    }

    private static boolean isWhole(Object[] copy, Object[] array, int from, int size, Elements out) {
        BooleanSupplier free = out.lockIsFree();
        if (free == null) {
            return Slots.match(copy, array, from);
        }
        // While a sort or a swap has one element out of the list, another is in it twice.
        return Slots.matchWhileFree(copy, array, from, free)
                || (Slots.match(copy, array, from)
                        && Slots.areEmpty(array, size, array.length)
                        && Slots.areDistinct(copy));
    }

    /** A slice of a deque is a prefix. */
    static boolean deque(Object deque, int to, Elements out) {
        Object[] array = DEQUE_ARRAY.getArray(deque);
        int head = DEQUE_HEAD.getInt(deque);
        int tail = DEQUE_TAIL.getInt(deque);
        if (head >= array.length || tail >= array.length) {
            return false;
        }
        Object[] copy = Slots.copy(array, head, Math.min(to, Math.floorMod(tail - head, array.length)));
        // While it grows, it looks empty with the tail's slot taken, or has a gap.
        return Slots.get(array, tail) == null
                && Slots.match(copy, array, head)
                && DEQUE_HEAD.getInt(deque) == head
                && DEQUE_TAIL.getInt(deque) == tail
                && DEQUE_ARRAY.get(deque) == array
                && giveUnlessGapped(copy, out);
    }

    /** Elements move only towards the head, and are written before they are erased, so a read that way meets each. */
    static boolean blockingQueue(Object queue, Elements out) {
        Object[] array = RING_ARRAY.getArray(queue);
        int head = RING_HEAD.getInt(queue);
        int size = RING_SIZE.getInt(queue);
        if (RING_HEAD.getInt(queue) != head) {
            return false;
        }
        // One more, in case a removal has lowered the size and not yet moved the head.
        for (long i = size; i >= 0; i--) {
            out.accept(Slots.get(array, (int) ((head + i) % array.length)));
        }
        return true;
    }

    static boolean heap(Object queue, Elements out) {
        int changes = HEAP_CHANGES.getInt(queue);
        return heap(queue, HEAP_ARRAY, HEAP_SIZE, out) && HEAP_CHANGES.getInt(queue) == changes;
    }

    static boolean blockingHeap(Object queue, Elements out) {
        Object lock = LOCKED_HEAP_LOCK.require(queue);
        return heap(queue, LOCKED_HEAP_ARRAY, LOCKED_HEAP_SIZE, out.guardedBy(() -> Locks.isFree(lock)));
    }

    /** A removal takes the last element out until it has found its place. Only the lock shows that. */
    private static boolean heap(Object queue, ClosedField arrayField, ClosedField sizeField, Elements out) {
        int size = sizeField.getInt(queue);
        Object[] array = arrayField.getArray(queue);
        if (size > array.length) {
            return false;
        }
        Object[] copy = Slots.copy(array, 0, size);
        BooleanSupplier free = out.lockIsFree();
        BooleanSupplier settled = () -> (free == null || free.getAsBoolean())
                && sizeField.getInt(queue) == size
                && arrayField.get(queue) == array
                && Slots.areEmpty(array, size, size + 1);
        return Slots.matchWhileFree(copy, array, 0, settled) && giveUnlessGapped(copy, out);
    }

    private static boolean giveUnlessGapped(Object[] copy, Elements out) {
        for (Object element : copy) {
            if (element == null) {
                return false;
            }
            out.accept(element);
        }
        return true;
    }
}
