package io.drl.akka.internal.trace;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists what a program can get out of an object without using reflection. Whatever it throws is a blind spot. */
@FunctionalInterface
interface Reader {
    void read(Object object, Sink sink) throws Exception;

    static Reader blind(String reason) {
        return (object, sink) -> sink.blind(reason);
    }

    /** Takes an object's contents. The {@code accept} methods are for elements, which its type arguments describe. */
    interface Sink extends Consumer<@Nullable Object>, BiConsumer<@Nullable Object, @Nullable Object> {
        /** False if the declared type proves that the elements lead to no refob. */
        boolean wantsElements();

        /** Takes something of which the type arguments say nothing, such as a comparator. */
        void part(@Nullable Object part);

        /** Takes the collection behind a wrapper or view whose elements have been dealt with. */
        void backing(Object collection);

        void blind(String reason);
    }
}
