package io.drl.akka.internal.protocol.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns an object graph into bytes and back. The bytes are both the copy and what is hashed, so the search cannot take
 * two states for one unless it would go on from them alike.
 */
final class Codec {
    private static final int NULL = 0;
    private static final int CONSTANT = 1;
    private static final int SEEN = 2;
    private static final int FIRST_SHAPE = 3;

    private final IdentityHashMap<Class<?>, Integer> shapeNumbers = new IdentityHashMap<>();
    private final List<Shape> shapes = new ArrayList<>();
    private final Map<Object, Integer> constantNumbers = new HashMap<>();
    private final List<Object> constants = new ArrayList<>();

    private final IdentityHashMap<Object, Integer> written = new IdentityHashMap<>(1024);
    private final List<Object> read = new ArrayList<>();
    Tape tape;

    byte[] encode(Object root) {
        tape = new Tape(new byte[4096]);
        written.clear();
        write(root);
        return tape.written();
    }

    Object decode(byte[] encoded) {
        tape = new Tape(encoded);
        read.clear();
        return read();
    }

    void write(Object object) {
        if (object == null) {
            tape.write(NULL);
            return;
        }
        int number = shapeNumber(object.getClass());
        Shape shape = shapes.get(number);
        if (shape.isConstant(object)) {
            tape.write(CONSTANT);
            tape.write(constantNumber(object));
            return;
        }
        Integer earlier = shape.hasIdentity() ? written.putIfAbsent(object, written.size()) : null;
        if (earlier != null) {
            tape.write(SEEN);
            tape.write(earlier);
            return;
        }
        tape.write(FIRST_SHAPE + number);
        try {
            shape.write(object, this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot encode " + object.getClass(), e);
        }
    }

    Object read() {
        int tag = tape.readInt();
        try {
            return switch (tag) {
                case NULL -> null;
                case CONSTANT -> constants.get(tape.readInt());
                case SEEN -> read.get(tape.readInt());
                default -> shapes.get(tag - FIRST_SHAPE).read(this);
            };
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot decode", e);
        }
    }

    /** Takes a new object that has an identity, before its parts are read, which may lead back to it. */
    <T> T made(T object) {
        read.add(object);
        return object;
    }

    private int shapeNumber(Class<?> type) {
        Integer number = shapeNumbers.get(type);
        if (number == null) {
            Shape shape = Shape.of(type);
            // One shape may serve several classes, as for the immutable lists of each size.
            if (!shapes.contains(shape)) {
                shapes.add(shape);
            }
            number = shapes.indexOf(shape);
            shapeNumbers.put(type, number);
        }
        return number;
    }

    private int constantNumber(Object constant) {
        Integer number = constantNumbers.get(constant);
        if (number == null) {
            number = constants.size();
            constants.add(constant);
            constantNumbers.put(constant, number);
        }
        return number;
    }
}
