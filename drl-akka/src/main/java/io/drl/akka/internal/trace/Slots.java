package io.drl.akka.internal.trace;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Reads an array in which another thread may be moving elements. */
@SuppressWarnings("ReferenceEquality")
final class Slots {
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

    /** A busy writer can show the same torn state twice, with its lock free in between. It does not this often. */
    private static final int CONFIRMATIONS = 8;

    private Slots() {}

    static @Nullable Object get(Object[] array, int index) {
        return (Object) SLOT.getAcquire(array, index);
    }

    /** Copies slots, going on at the array's start if they pass its end. */
    static Object[] copy(Object[] array, int from, int count) {
        Object[] copy = new Object[count];
        int straight = Math.min(count, array.length - from);
        System.arraycopy(array, from, copy, 0, straight);
        System.arraycopy(array, 0, copy, straight, count - straight);
        VarHandle.acquireFence();
        return copy;
    }

    /** Compares downwards, so that an element whose move down hid it from the upward copy is met. */
    static boolean match(Object[] copy, Object[] array, int from) {
        int straight = array.length - from;
        for (int i = copy.length - 1; i >= 0; i--) {
            if (get(array, i < straight ? from + i : i - straight) != copy[i]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the copy shows a state that the array had while its lock was free. */
    static boolean matchWhileFree(Object[] copy, Object[] array, int from, BooleanSupplier lockIsFree) {
        for (int i = 0; i < CONFIRMATIONS; i++) {
            if (!lockIsFree.getAsBoolean() || !match(copy, array, from)) {
                return false;
            }
        }
        return true;
    }

    static boolean areDistinct(Object[] copy) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return Arrays.stream(copy).allMatch(seen::add);
    }

    static boolean areEmpty(Object[] array, int from, int to) {
        for (int i = from; i < Math.min(to, array.length); i++) {
            if (get(array, i) != null) {
                return false;
            }
        }
        return true;
    }

    static boolean give(Object[] array, int from, int to, Elements out) {
        for (int i = from; i < Math.min(to, array.length); i++) {
            out.accept(array[i]);
        }
        return true;
    }
}
