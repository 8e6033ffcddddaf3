package io.drl.akka.internal.lease;

import io.drl.akka.internal.settings.Tuning;
import io.drl.akka.internal.trace.Glance;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A short look at what a function or a behavior has captured, nearest first. It runs none of the user's code, and
 * its cost has a bound whatever the state's size.
 */
public final class Captures {

    /** Its values are the JDK's, so an entry on another loader's class does not keep ours. */
    private static final ClassValue<Field[]> FIELDS = new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            try {
                for (Class<?> each = type; each != null && each.getClassLoader() != null; each = each.getSuperclass()) {
                    for (Field field : each.getDeclaredFields()) {
                        if (!Modifier.isStatic(field.getModifiers())
                                && !field.getType().isPrimitive()
                                && field.trySetAccessible()) {
                            fields.add(field);
                        }
                    }
                }
            } catch (LinkageError missingClass) {
                // A field's type is an optional dependency that is not there.
            }
            return fields.toArray(Field[]::new);
        }
    };

    private Captures() {}

    /** Gives each object once to the visitor, which says whether to look inside it. */
    public static void visit(Object root, Predicate<Object> visitor) {
        List<Object> found = new ArrayList<>();
        found.add(root);
        for (int i = 0; i < found.size(); i++) {
            Object object = found.get(i);
            if (object instanceof Object[] array) {
                for (int j = 0; j < Math.min(array.length, Tuning.MOST_CAPTURED_ELEMENTS); j++) {
                    add(found, array[j]);
                }
            } else if (!Glance.at(object, Tuning.MOST_CAPTURED_ELEMENTS, element -> add(found, element))
                    && visitor.test(object)) {
                for (Field field : FIELDS.get(object.getClass())) {
                    add(found, read(field, object));
                }
            }
        }
    }

    private static void add(List<Object> found, @Nullable Object value) {
        if (value == null
                || found.size() == Tuning.MOST_CAPTURED_OBJECTS
                || value instanceof String
                || value instanceof Class) {
            return;
        }
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i) == value) {
                return;
            }
        }
        found.add(value);
    }

    private static @Nullable Object read(Field field, Object object) {
        try {
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field + " was made accessible", e);
        }
    }
}
