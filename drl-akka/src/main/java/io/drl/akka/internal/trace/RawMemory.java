package io.drl.akka.internal.trace;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * Volatile reads through {@code sun.misc.Unsafe}, which Akka needs too. It is looked up by name, so that a JDK without
 * it makes these methods throw and does not stop the class from loading. A wrong offset can crash the JVM.
 */
final class RawMemory {
    private static final MethodHandle OFFSET = find("objectFieldOffset", long.class, Field.class);
    private static final MethodHandle OBJECT = find("getObjectVolatile", Object.class, Object.class, long.class);
    private static final MethodHandle INT = find("getIntVolatile", int.class, Object.class, long.class);
    private static final MethodHandle LONG = find("getLongVolatile", long.class, Object.class, long.class);
    private static final MethodHandle BOOLEAN = find("getBooleanVolatile", boolean.class, Object.class, long.class);

    private RawMemory() {}

    static long offset(Field field) {
        try {
            return (long) OFFSET.invokeExact(field);
        } catch (Throwable refusal) {
            throw new UnsupportedOperationException(refusal);
        }
    }

    static @Nullable Object getObject(Object holder, long offset) {
        try {
            return (Object) OBJECT.invokeExact(holder, offset);
        } catch (Throwable refusal) {
            throw new UnsupportedOperationException(refusal);
        }
    }

    static int getInt(Object holder, long offset) {
        try {
            return (int) INT.invokeExact(holder, offset);
        } catch (Throwable refusal) {
            throw new UnsupportedOperationException(refusal);
        }
    }

    static long getLong(Object holder, long offset) {
        try {
            return (long) LONG.invokeExact(holder, offset);
        } catch (Throwable refusal) {
            throw new UnsupportedOperationException(refusal);
        }
    }

    static boolean getBoolean(Object holder, long offset) {
        try {
            return (boolean) BOOLEAN.invokeExact(holder, offset);
        } catch (Throwable refusal) {
            throw new UnsupportedOperationException(refusal);
        }
    }

    private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
        try {
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            return MethodHandles.publicLookup()
                    .findVirtual(unsafe, name, MethodType.methodType(result, parameters))
                    .bindTo(instance.get(null));
        } catch (ReflectiveOperationException | RuntimeException absent) {
            MethodHandle failing =
                    MethodHandles.throwException(result, Exception.class).bindTo(absent);
            return MethodHandles.dropArguments(failing, 0, parameters);
        }
    }
}
