package io.drl.akka.internal.trace;

import java.util.Collection;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Knows the containers that are made for threads to share, out of which another thread may take an element. */
public final class Handovers {
    private Handovers() {}

    public static boolean includes(Object object) {
        Class<?> type = object.getClass();
        // Not their subclasses, among which is Scala's promise.
        if (type == AtomicReference.class || type == AtomicReferenceArray.class) {
            return true;
        }
        return (object instanceof Collection || object instanceof Map)
                && (object instanceof BlockingQueue
                        || object instanceof ConcurrentMap
                        || object instanceof Vector
                        || type.getName().startsWith("java.util.concurrent.")
                        || type.getName().startsWith("java.util.Collections$Synchronized"));
    }
}
