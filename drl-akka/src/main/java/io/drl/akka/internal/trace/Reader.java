package io.drl.akka.internal.trace;

import org.jspecify.annotations.Nullable;

/**
 * Lists what a program can get out of an object whose fields are closed. It takes no lock, changes nothing and calls no
 * method that a user could have written. Whatever it throws is a blind spot.
 */
@FunctionalInterface
interface Reader {
    Reader NOTHING = (object, sink) -> {};

    void read(Object object, Sink sink) throws Exception;

    static Reader blind(String reason) {
        return (object, sink) -> sink.blind(reason);
    }

    /** Gives each field's value as a part. */
    static Reader parts(ClosedField... fields) {
        return (object, sink) -> {
            for (ClosedField field : fields) {
                sink.part(field.get(object));
            }
        };
    }

    default Reader and(@Nullable Reader other) {
        return other == null
                ? this
                : (object, sink) -> {
                    read(object, sink);
                    other.read(object, sink);
                };
    }

    /** Takes an object's contents for a walk. */
    interface Sink extends Elements {
        /** False if the declared type proves that the elements lead to no refob. */
        boolean wantsElements();

        /** Takes the collection behind a wrapper or view, for all but the elements of a JDK class. */
        void backing(Object collection);

        void blind(String reason);
    }
}
