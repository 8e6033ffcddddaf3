package io.drl.akka.internal.protocol.search;

import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Violation;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** How the {@link Codec} takes the objects of one class apart, and puts them together. */
interface Shape {
    /** Whether it matters which of two equal objects a field points at. */
    default boolean hasIdentity() {
        return true;
    }

    /** Whether all states share this object. */
    default boolean isConstant(Object object) {
        return false;
    }

    void write(Object object, Codec out) throws ReflectiveOperationException;

    Object read(Codec in) throws ReflectiveOperationException;

    static Shape of(Class<?> type) {
        try {
            if (isAtom(type)) {
                return new Atom();
            } else if (type == Log.class) {
                return new Blank(type.getConstructor());
            } else if (type == Violation.class) {
                return new OfViolation();
            } else if (type.isArray()) {
                return new OfArray(type.getComponentType());
            } else if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
                return Containers.shapeOf(type);
            } else if (type.getModule().isNamed()) {
                throw new LinkageError("the search cannot see into " + type);
            }
            return type.isRecord() || type.isHidden() ? new Value(type) : new Mutable(type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the search cannot copy " + type, e);
        }
    }

    private static boolean isAtom(Class<?> type) {
        return type.isPrimitive()
                || Enum.class.isAssignableFrom(type)
                || List.of(String.class, Long.class, Integer.class, Boolean.class)
                        .contains(type)
                || (type.isRecord()
                        && Arrays.stream(type.getRecordComponents())
                                .allMatch(part -> part.getType() != type && isAtom(part.getType())));
    }

    /** Immutable all the way down. */
    final class Atom implements Shape {
        @Override
        public boolean isConstant(Object object) {
            return true;
        }

        @Override
        public void write(Object object, Codec out) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Object read(Codec in) {
            throw new UnsupportedOperationException();
        }
    }

    /** Comes back empty. */
    record Blank(Constructor<?> constructor) implements Shape {
        @Override
        public void write(Object object, Codec out) {}

        @Override
        public Object read(Codec in) throws ReflectiveOperationException {
            return in.made(constructor.newInstance());
        }
    }

    /** One that the judge holds back until it knows more. */
    record OfViolation() implements Shape {
        @Override
        public void write(Object object, Codec out) {
            out.write(((Violation) object).kind());
            out.write(((Violation) object).getMessage());
        }

        @Override
        public Object read(Codec in) {
            return in.made(new Violation((Violation.Kind) in.read(), (String) in.read()));
        }
    }

    record OfArray(Class<?> component) implements Shape {
        @Override
        public void write(Object object, Codec out) {
            Object[] array = (Object[]) object;
            out.tape.write(array.length);
            for (Object element : array) {
                out.write(element);
            }
        }

        @Override
        public Object read(Codec in) {
            Object[] array = in.made((Object[]) Array.newInstance(component, in.tape.readInt()));
            for (int i = 0; i < array.length; i++) {
                array[i] = in.read();
            }
            return array;
        }
    }

    /** A record or a lambda, whose fields only its constructor can set. */
    final class Value implements Shape {
        private final Field[] fields;
        private final Constructor<?> constructor;

        Value(Class<?> type) throws ReflectiveOperationException {
            List<Field> parts = new ArrayList<>();
            if (type.isRecord()) {
                for (RecordComponent part : type.getRecordComponents()) {
                    parts.add(type.getDeclaredField(part.getName()));
                }
            } else {
                parts.addAll(Fields.declared(type, false));
            }
            parts.forEach(field -> field.setAccessible(true));
            fields = parts.toArray(Field[]::new);
            constructor = type.getDeclaredConstructor(
                    parts.stream().map(Field::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        }

        @Override
        public boolean hasIdentity() {
            return false;
        }

        @Override
        public void write(Object object, Codec out) throws ReflectiveOperationException {
            for (Field field : fields) {
                out.write(field.get(object));
            }
        }

        @Override
        public Object read(Codec in) throws ReflectiveOperationException {
            Object[] arguments = new Object[fields.length];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = in.read();
            }
            return constructor.newInstance(arguments);
        }
    }

    /** Any other object, field by field. */
    final class Mutable implements Shape {
        private final Class<?> type;
        private final Field[] fields;
        private final Object unsafe;
        private final Method allocate;

        /** Its instances in static fields, which code compares by identity. */
        private final List<Object> singletons = new ArrayList<>();

        Mutable(Class<?> type) throws ReflectiveOperationException {
            // It may go into a hash table before its fields are set.
            if (type.getMethod("hashCode").getDeclaringClass() != Object.class) {
                throw new LinkageError(type + " has a hash code of its own");
            }
            this.type = type;
            fields = Fields.declared(type, false).toArray(Field[]::new);
            for (Field field : Fields.declared(type, true)) {
                if (type.isInstance(field.get(null))) {
                    singletons.add(field.get(null));
                }
            }
            Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            unsafe = instance.get(null);
            allocate = instance.getType().getMethod("allocateInstance", Class.class);
            allocate.setAccessible(true);
        }

        @Override
        public boolean isConstant(Object object) {
            return !singletons.isEmpty() && singletons.contains(object);
        }

        @Override
        public void write(Object object, Codec out) throws ReflectiveOperationException {
            for (Field field : fields) {
                Class<?> kind = field.getType();
                if (kind == boolean.class) {
                    out.tape.write(field.getBoolean(object) ? 1 : 0);
                } else if (kind == long.class || kind == int.class || kind == byte.class) {
                    out.tape.write(field.getLong(object));
                } else {
                    out.write(field.get(object));
                }
            }
        }

        @Override
        public Object read(Codec in) throws ReflectiveOperationException {
            Object object = in.made(allocate.invoke(unsafe, type));
            for (Field field : fields) {
                Class<?> kind = field.getType();
                if (kind == boolean.class) {
                    field.setBoolean(object, in.tape.read() != 0);
                } else if (kind == long.class) {
                    field.setLong(object, in.tape.read());
                } else if (kind == int.class) {
                    field.setInt(object, in.tape.readInt());
                } else if (kind == byte.class) {
                    field.setByte(object, (byte) in.tape.read());
                } else {
                    field.set(object, in.read());
                }
            }
            return object;
        }
    }
}
