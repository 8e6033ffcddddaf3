package io.drl.akka.internal.trace;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Hashtable;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;

/** Knows the objects that are made for threads to share, out of which another thread may take what they hold. */
final class Handovers {
    private Handovers() {}

    static boolean includes(Object object, Plan plan) {
        // A finished future stays as it is, although Scala's is an AtomicReference.
        return plan.future == null && (isAtomic(object) || isThreadSafeContainer(object) || hasVolatileField(plan));
    }

    private static boolean isAtomic(Object object) {
        return object instanceof AtomicReference
                || object instanceof AtomicReferenceArray
                || object instanceof AtomicMarkableReference
                || object instanceof AtomicStampedReference;
    }

    private static boolean isThreadSafeContainer(Object object) {
        if (!(object instanceof Collection || object instanceof Map)) {
            return false;
        }
        if (object instanceof BlockingQueue
                || object instanceof ConcurrentMap
                || object instanceof Vector
                || object instanceof Hashtable) {
            return true;
        }
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith("java.util.concurrent.")
                    || type.getName().startsWith("java.util.Collections$Synchronized")) {
                return true;
            }
        }
        // As from Collections.newSetFromMap(new ConcurrentHashMap<>()). A walk reads the elements through the wrapper.
        Object behind = JdkCollections.behind(object);
        return behind != null && isThreadSafeContainer(behind);
    }

    private static boolean hasVolatileField(Plan plan) {
        for (Plan.Slot slot : plan.slots) {
            Field field = slot.field();
            if (Modifier.isVolatile(field.getModifiers())
                    && !field.getDeclaringClass().getName().startsWith("akka.")) {
                return true;
            }
        }
        return false;
    }
}
