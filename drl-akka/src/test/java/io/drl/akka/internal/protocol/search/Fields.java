package io.drl.akka.internal.protocol.search;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reaches private fields, so that the product needs no hooks for the search. A name that is gone fails at once. */
public final class Fields {
    private static final ClassValue<Map<String, Field>> BY_NAME = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new HashMap<>();
            declared(type, false).forEach(field -> fields.putIfAbsent(field.getName(), field));
            return fields;
        }
    };

    private Fields() {}

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <T> T get(Object owner, String name) {
        try {
            return (T) field(owner, name).get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    public static void set(Object owner, String name, Object value) {
        try {
            field(owner, name).set(owner, value);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    /** The static fields of a class and its superclasses, or the others. */
    static List<Field> declared(Class<?> type, boolean statics) {
        return Stream.<Class<?>>iterate(
                        type, each -> each != Object.class && each != Record.class, Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()).sorted(Comparator.comparing(Field::getName)))
                .filter(field -> Modifier.isStatic(field.getModifiers()) == statics && field.trySetAccessible())
                .toList();
    }

    private static Field field(Object owner, String name) {
        Field field = BY_NAME.get(owner.getClass()).get(name);
        if (field == null) {
            throw new LinkageError(owner.getClass() + " has no field " + name);
        }
        return field;
    }
}
