package io.drl.akka.internal.trace;

import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A field that reflection may not read. Finding one never fails; reading one that this JVM lacks or refuses throws,
 * which is a blind spot. It is a record so that the JIT folds a constant one into a plain load.
 *
 * @param owner the class that declares it, or {@code void} if it cannot be read
 * @param kind its primitive type, or {@code Object}
 */
record ClosedField(Class<?> owner, Class<?> kind, long offset) {
    private static final ClosedField UNREADABLE = new ClosedField(void.class, void.class, 0);

    static ClosedField of(String jdkClass, String name) {
        try {
            return of(Class.forName(jdkClass, false, null), name);
        } catch (ClassNotFoundException otherJdk) {
            return UNREADABLE;
        }
    }

    /** The field, declared or inherited, with the first of these names that the class has. */
    static ClosedField of(Class<?> type, String... names) {
        for (String name : names) {
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                for (Field field : Classes.fields(each)) {
                    if (field.getName().equals(name)) {
                        return of(field);
                    }
                }
            }
        }
        return UNREADABLE;
    }

    static ClosedField of(Field field) {
        try {
            Class<?> kind = field.getType().isPrimitive() ? field.getType() : Object.class;
            return new ClosedField(field.getDeclaringClass(), kind, RawMemory.offset(field));
        } catch (UnsupportedOperationException refused) {
            return UNREADABLE;
        }
    }

    boolean isIn(@Nullable Object holder) {
        return owner.isInstance(holder);
    }

    @Nullable
    Object get(Object holder) {
        return RawMemory.getObject(checked(holder, Object.class), offset);
    }

    Object require(Object holder) {
        return Objects.requireNonNull(get(holder));
    }

    Object[] getArray(Object holder) {
        return (Object[]) require(holder);
    }

    int getInt(Object holder) {
        return RawMemory.getInt(checked(holder, int.class), offset);
    }

    long getLong(Object holder) {
        return RawMemory.getLong(checked(holder, long.class), offset);
    }

    boolean getBoolean(Object holder) {
        return RawMemory.getBoolean(checked(holder, boolean.class), offset);
    }

    private Object checked(Object holder, Class<?> wanted) {
        if (kind != wanted || !owner.isInstance(holder)) {
            throw new UnsupportedOperationException();
        }
        return holder;
    }
}
