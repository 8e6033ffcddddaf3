package io.drl.akka.internal.lookup;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ClassValue} that lets the library be unloaded. That keeps each value in its class, where one of ours in a
 * class of the JDK's would keep our loader for good. So the values for classes that outlive us are kept here instead.
 */
@SuppressWarnings("ReferenceEquality") // Loaders have identity.
public final class PerClass<V> {
    private static final @Nullable ClassLoader OURS = PerClass.class.getClassLoader();

    private final Function<Class<?>, V> compute;
    private final Map<Class<?>, V> above = new ConcurrentHashMap<>();
    private final ClassValue<V> others = new ClassValue<>() {
        @Override
        protected V computeValue(Class<?> type) {
            return compute.apply(type);
        }
    };

    /** The function must not call {@link #get}. */
    public PerClass(Function<Class<?>, V> compute) {
        this.compute = compute;
    }

    public V get(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == OURS || !isAboveOurs(loader) ? others.get(type) : above.computeIfAbsent(type, compute);
    }

    private static boolean isAboveOurs(@Nullable ClassLoader loader) {
        ClassLoader each = OURS;
        while (each != null && each != loader) {
            each = each.getParent();
        }
        return each == loader;
    }
}
