package io.drl.akka.internal.lease;

import akka.actor.typed.Behavior;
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

    private final List<Object> found = new ArrayList<>();

    /** The code that is far down in collections. It comes last, so that many callbacks cannot crowd a helper out. */
    private final List<Object> farDown = new ArrayList<>();

    private final boolean seeksCode;
    private int elements;

    private Captures(boolean seeksCode) {
        this.seeksCode = seeksCode;
    }

    /** Gives each object once to the visitor, which says whether to look inside it. */
    public static void visit(Object root, Predicate<Object> visitor) {
        new Captures(false).search(root, visitor);
    }

    /** As {@link #visit}, for code that may run. It looks into more kinds of collection, and data cannot crowd code out. */
    public static void visitCode(Object root, Predicate<Object> visitor) {
        new Captures(true).search(root, visitor);
    }

    private void search(Object root, Predicate<Object> visitor) {
        found.add(root);
        searchFrom(0, visitor);
        for (int i = 0; i < farDown.size(); i++) {
            int next = found.size();
            add(farDown.get(i));
            searchFrom(next, visitor);
        }
    }

    private void searchFrom(int first, Predicate<Object> visitor) {
        for (int i = first; i < found.size(); i++) {
            Object object = found.get(i);
            elements = 0;
            if (object instanceof Object[] array) {
                int most = seeksCode ? Tuning.MOST_ELEMENTS_WITH_CODE : Tuning.MOST_CAPTURED_ELEMENTS;
                for (int j = 0; j < Math.min(array.length, most); j++) {
                    addElement(array[j]);
                }
            } else if (!glanceAt(object) && visitor.test(object)) {
                for (Field field : FIELDS.get(object.getClass())) {
                    add(read(field, object));
                }
            }
        }
    }

    private boolean glanceAt(Object object) {
        return seeksCode
                ? Glance.atAny(object, Tuning.MOST_ELEMENTS_WITH_CODE, this::addElement)
                : Glance.at(object, Tuning.MOST_CAPTURED_ELEMENTS, this::add);
    }

    private boolean hasRoomFor(Object value) {
        return found.size() < Tuning.MOST_CAPTURED_OBJECTS
                || (seeksCode
                        && found.size() < Tuning.MOST_CAPTURED_OBJECTS + Tuning.MORE_CAPTURED_CODE
                        && isCode(value));
    }

    private static boolean isCode(Object value) {
        return value instanceof Behavior || value.getClass().isHidden();
    }

    private void addElement(@Nullable Object value) {
        if (elements++ < Tuning.MOST_CAPTURED_ELEMENTS) {
            add(value);
        } else if (value != null && isCode(value)) {
            farDown.add(value);
        }
    }

    private void add(@Nullable Object value) {
        if (value == null || !hasRoomFor(value) || value instanceof String || value instanceof Class) {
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
