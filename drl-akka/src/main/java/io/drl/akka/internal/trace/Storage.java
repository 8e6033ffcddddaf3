package io.drl.akka.internal.trace;

/**
 * Lists the elements of one kind of JDK container from its fields. Another thread may be changing the container, or
 * may be paused halfway through a change, so an unchanged {@code modCount} alone proves nothing.
 */
@FunctionalInterface
interface Storage {
    Storage EMPTY = (container, out) -> true;

    /** Returns false if an element that was there all along may have been left out. */
    boolean list(Object container, Elements out);

    /** Lists at least the elements with these indexes. */
    default boolean slice(Object container, int from, int to, Elements out) {
        return list(container, out);
    }

    /** A storage that can leave out the elements outside a slice. */
    @FunctionalInterface
    interface Indexed extends Storage {
        @Override
        boolean slice(Object container, int from, int to, Elements out);

        @Override
        default boolean list(Object container, Elements out) {
            return slice(container, 0, Integer.MAX_VALUE, out);
        }
    }
}
