package io.drl.akka.internal.bridge;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reaches the few private members of Akka that we need. */
final class Fields {
    private Fields() {}

    static VarHandle handle(Class<?> owner, String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw unsupported(e);
        }
    }

    /** A field that can be written even if it is final. */
    static Field writable(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw unsupported(e);
        }
    }

    /** As {@link #writable}, for the field behind a lazy value, to whose name Scala 3 adds a suffix. */
    static Field lazy(Class<?> owner, String name) {
        String inScala3 = name + "$lzy1";
        boolean suffixed = Arrays.stream(owner.getDeclaredFields())
                .anyMatch(field -> field.getName().equals(inScala3));
        return writable(owner, suffixed ? inScala3 : name);
    }

    static @Nullable Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw unsupported(e);
        }
    }

    static void set(Field field, Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw unsupported(e);
        }
    }

    static MethodHandle method(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findVirtual(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw unsupported(e);
        }
    }

    /** Finds, per class, the first instance field of one type: how we read what a closure of Akka's captured. */
    static final class Captured<T> extends ClassValue<Field[]> {
        private final Class<T> type;

        Captured(Class<T> type) {
            this.type = type;
        }

        @Override
        protected Field[] computeValue(Class<?> closure) {
            for (Field field : closure.getDeclaredFields()) {
                if (field.getType() == type && field.trySetAccessible()) {
                    return new Field[] {field};
                }
            }
            return new Field[0];
        }

        @Nullable
        T in(Object closure) {
            return in(closure, closure.getClass());
        }

        /** As {@link #in(Object)}, for a field that a superclass declares. */
        @Nullable
        T in(Object closure, Class<?> declarer) {
            Field[] fields = get(declarer);
            try {
                return fields.length == 0 ? null : type.cast(fields[0].get(closure));
            } catch (IllegalAccessException e) {
                throw unsupported(e);
            }
        }
    }

    /** A field of a class that we know only by name. Null if there is no such object or field. */
    static @Nullable Object read(@Nullable Object owner, String name) {
        if (owner == null) {
            return null;
        }
        try {
            Field field = owner.getClass().getDeclaredField(name);
            return field.trySetAccessible() ? field.get(owner) : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    private static LinkageError unsupported(Exception cause) {
        return new LinkageError("drl-akka needs " + Dialect.SUPPORTED + ", and this Akka's internals differ", cause);
    }
}
