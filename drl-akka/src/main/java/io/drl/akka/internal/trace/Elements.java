package io.drl.akka.internal.trace;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Takes a container's contents. The {@code accept} methods are for elements, which its type arguments describe. */
interface Elements {
    /** A null is a step that found nothing. It counts against the budget, which so ends any endless read. */
    void accept(@Nullable Object element);

    void accept(@Nullable Object key, @Nullable Object value);

    /** Takes something of which the type arguments say nothing, such as a comparator. */
    void part(@Nullable Object part);

    /** Says whether the lock that guards the container is free. Null if no such lock is known. */
    default @Nullable BooleanSupplier lockIsFree() {
        return null;
    }

    default boolean mayBeLocked() {
        BooleanSupplier free = lockIsFree();
        return free != null && !free.getAsBoolean();
    }

    default Elements guardedBy(BooleanSupplier free) {
        return new Filter(this) {
            @Override
            public BooleanSupplier lockIsFree() {
                return free;
            }
        };
    }

    default Elements keysOnly() {
        return new Filter(this) {
            @Override
            public void accept(@Nullable Object key, @Nullable Object value) {
                next.accept(key);
            }
        };
    }

    default Elements valuesOnly() {
        return new Filter(this) {
            @Override
            public void accept(@Nullable Object key, @Nullable Object value) {
                next.accept(value);
            }
        };
    }

    /** Passes on whatever a subclass does not intercept. */
    class Filter implements Elements {
        final Elements next;

        Filter(Elements next) {
            this.next = next;
        }

        @Override
        public void accept(@Nullable Object element) {
            next.accept(element);
        }

        @Override
        public void accept(@Nullable Object key, @Nullable Object value) {
            next.accept(key, value);
        }

        @Override
        public void part(@Nullable Object part) {
            next.part(part);
        }

        @Override
        public @Nullable BooleanSupplier lockIsFree() {
            return next.lockIsFree();
        }
    }
}
