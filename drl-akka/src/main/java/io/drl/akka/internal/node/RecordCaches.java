package io.drl.akka.internal.node;

import io.drl.akka.internal.actor.Problems;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.runtime.ObjectMethods;
import java.net.URI;
import java.util.List;

/**
 * JDK 17 keeps, for good, the types of the last record whose {@code equals}, {@code hashCode} or {@code toString} it has
 * linked, and so their class loader. Linking those methods for a class of its own takes the place of ours.
 */
final class RecordCaches {
    private RecordCaches() {}

    @SuppressWarnings("ReferenceEquality") // Loaders have identity.
    static void displace() {
        if (RecordCaches.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
            return;
        }
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle component = lookup.findVirtual(URI.class, "getPath", MethodType.methodType(String.class));
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(lookup, method, MethodHandle.class, URI.class, "path", component);
            }
        } catch (Throwable refused) {
            Problems.LOG.debug("DRL: the JDK may keep the library's class loader", refused);
        }
    }
}
