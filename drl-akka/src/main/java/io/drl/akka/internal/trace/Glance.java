package io.drl.akka.internal.trace;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the first few elements of the JDK's plainest collections, as a trace does. Of a map it reads the values. */
public final class Glance {
    /** Its values are the JDK's, so an entry on a JDK class does not keep our class loader. */
    private static final ClassValue<Boolean> PLAIN = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return type.getName()
                    .matches(
                            "java\\.util\\.(Array(List|Deque)|Arrays\\$ArrayList|LinkedList|(Linked)?Hash(Map|Set)|EnumMap"
                                    + "|ImmutableCollections\\$(List|Set|Map)(12|1|N))");
        }
    };

    @SuppressWarnings("StaticAssignmentOfThrowable")
    private static final Enough ENOUGH = new Enough();

    private Glance() {}

    /**
     * Gives up to {@code most} elements. If another thread is changing the collection, some may be left out.
     *
     * @return false if the object is no such collection
     */
    public static boolean at(Object object, int most, Consumer<Object> consumer) {
        if (object instanceof Optional<?> optional) {
            optional.ifPresent(consumer);
            return true;
        }
        return PLAIN.get(object.getClass()) && atStorage(object, most, consumer);
    }

    /** As {@link #at}, but for each of the JDK's collections that a trace knows, and an {@code AtomicReference}. */
    public static boolean atAny(Object object, int most, Consumer<Object> consumer) {
        if (object instanceof AtomicReference<?> atomic && object.getClass() == AtomicReference.class) {
            Optional.ofNullable(atomic.get()).ifPresent(consumer);
            return true;
        }
        return at(object, most, consumer)
                || ((object instanceof Collection || object instanceof Map) && atStorage(object, most, consumer));
    }

    private static boolean atStorage(Object object, int most, Consumer<Object> consumer) {
        Storage storage = JdkCollections.storage(object.getClass());
        if (storage == null) {
            return false;
        }
        try {
            storage.slice(object, 0, most, new Few(most, consumer));
        } catch (RuntimeException ended) {
            // It has given enough, this JVM refuses the read, or another thread has spoiled it.
        }
        return true;
    }

    private static final class Few implements Elements {
        private final Consumer<Object> consumer;
        private int left;

        Few(int most, Consumer<Object> consumer) {
            this.left = most;
            this.consumer = consumer;
        }

        @Override
        public void accept(@Nullable Object element) {
            // A bare Object is the JDK's filler for an unused field.
            if (element != null && element.getClass() != Object.class) {
                consumer.accept(element);
            }
            if (--left == 0) {
                throw ENOUGH;
            }
        }

        @Override
        public void accept(@Nullable Object key, @Nullable Object value) {
            accept(value);
        }

        @Override
        public void part(@Nullable Object part) {}
    }

    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;

        Enough() {
            super(null, null, false, false);
        }
    }
}
