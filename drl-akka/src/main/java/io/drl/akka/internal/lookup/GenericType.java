package io.drl.akka.internal.lookup;

import java.util.List;
import java.util.stream.Stream;

/**
 * A type in a signature. An array is its element type, and a wildcard is a nameless type with its bound as argument.
 *
 * @param name the class, or empty for a primitive, a wildcard or a variable
 * @param variable the type variable, or empty
 */
record GenericType(String name, String variable, List<GenericType> arguments) {
    static GenericType raw(String name) {
        return new GenericType(name, "", List.of());
    }

    /** This type and all within it. */
    Stream<GenericType> flatten() {
        return Stream.concat(Stream.of(this), nested());
    }

    /** The type arguments, at any depth. */
    Stream<GenericType> nested() {
        return arguments.stream().flatMap(GenericType::flatten);
    }

    /** A behavior's message type, which is {@code Object} for a raw one. */
    GenericType firstArgument() {
        return arguments.isEmpty() ? raw(Names.OBJECT) : arguments.get(0);
    }
}
