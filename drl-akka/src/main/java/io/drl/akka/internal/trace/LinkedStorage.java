package io.drl.akka.internal.trace;

import java.lang.reflect.Field;
import java.util.LinkedList;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** The linked lists and queues. See {@link Storage}. */
@SuppressWarnings("ReferenceEquality")
final class LinkedStorage {
    private static final ClosedField LIST_FIRST = ClosedField.of(LinkedList.class, "first");
    private static final ClosedField LIST_LAST = ClosedField.of(LinkedList.class, "last");
    private static final ClosedField LIST_SIZE = ClosedField.of(LinkedList.class, "size");
    private static final ClosedField LIST_ITEM = ClosedField.of("java.util.LinkedList$Node", "item");
    private static final ClosedField LIST_NEXT = ClosedField.of("java.util.LinkedList$Node", "next");
    private static final ClosedField DEQUE_PREVIOUS =
            ClosedField.of(ConcurrentLinkedDeque.class.getName() + "$Node", "prev");

    /** How often a read may fall off the front of a queue that is being consumed. */
    private static final int RESTARTS = 16;

    private LinkedStorage() {}

    static boolean linkedList(Object list, int from, int to, Elements out) {
        int changes = ArrayStorage.LIST_CHANGES.getInt(list);
        int size = LIST_SIZE.getInt(list);
        int end = Math.min(to, size);
        if (from > end) {
            return false;
        }
        Object[] copy = new Object[end - from];
        Object[] again = new Object[copy.length];
        // A sort writes the items back one by one, so that one is missing while another shows twice.
        boolean locked = out.mayBeLocked();
        boolean whole = copy(list, from, end, size, copy);
        locked |= out.mayBeLocked();
        return whole
                && copy(list, from, end, size, again)
                && Slots.match(copy, again, 0)
                && (!(locked || out.mayBeLocked()) || Slots.areDistinct(copy))
                && LIST_SIZE.getInt(list) == size
                && ArrayStorage.LIST_CHANGES.getInt(list) == changes
                && Slots.give(copy, 0, copy.length, out);
    }

    private static boolean copy(Object list, int from, int end, int size, @Nullable Object[] copy) {
        Object last = null;
        Object node = LIST_FIRST.get(list);
        for (int i = 0; i < end; i++) {
            if (node == null) {
                return false;
            }
            if (i >= from) {
                copy[i - from] = LIST_ITEM.get(node);
            }
            last = node;
            node = LIST_NEXT.get(node);
        }
        return end < size || (node == null && LIST_LAST.get(list) == last);
    }

    /**
     * The concurrent and blocking queues. A node that has left the front links to itself, and one that has left the
     * middle keeps its link, so following links meets every element that stays.
     */
    static Storage queue(Class<?> type) {
        ClosedField head = ClosedField.of(type, "head", "first");
        Class<?> nodeType = Classes.fields(type).stream()
                .filter(field -> field.getName().matches("head|first"))
                .<Class<?>>map(Field::getType)
                .findFirst()
                .orElse(Object.class);
        ClosedField item = ClosedField.of(nodeType, "item");
        ClosedField next = ClosedField.of(nodeType, "next");
        boolean lags = type == ConcurrentLinkedDeque.class;
        return (queue, out) -> {
            for (int i = 0; i < RESTARTS; i++) {
                if (follow(head.get(queue), lags, item, next, out)) {
                    return true;
                }
            }
            return false;
        };
    }

    private static boolean follow(
            @Nullable Object head, boolean lags, ClosedField item, ClosedField next, Elements out) {
        Object node = head;
        // A ConcurrentLinkedDeque's head may lag behind its first node.
        while (lags && node != null) {
            Object previous = DEQUE_PREVIOUS.get(node);
            if (previous == null) {
                break;
            } else if (previous == node) {
                return false;
            }
            out.accept(null);
            node = previous;
        }
        while (node != null) {
            Object element = item.get(node);
            // A LinkedTransferQueue marks a spent node by making it its own item.
            out.accept(element == node ? null : element);
            Object following = next.get(node);
            if (following == node) {
                return false;
            }
            node = following;
        }
        return true;
    }
}
