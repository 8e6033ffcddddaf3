package io.drl.akka.internal.trace;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a walk does with the instances of one class. It must not refer to its tracer, which it would keep for ever. */
final class Plan {
    /** Instances lead to no refob. */
    static final Plan SKIP = new Plan(List.of(), null, null, Reach.NONE, false);

    /** Instances are what we are looking for. */
    static final Plan SOUGHT = new Plan(List.of(), null, null, Reach.NONE, false);

    /** In place of a reach: go by the declared type of the place where the instance was met. */
    static final int AS_DECLARED = -1;

    /**
     * A field that may lead to a refob.
     *
     * @param label its name for users, or null in a container, whose insides mean nothing to them
     */
    record Slot(Field field, int reach, @Nullable String label) {}

    final Slot[] slots;

    /** Tells whether a future is finished. It goes before the slots, or a result that came in between would be lost. */
    final @Nullable Reader future;

    /** Reads the part of an instance that reflection cannot. */
    final @Nullable Reader reader;

    /** The reach for {@link #reader}, or {@link #AS_DECLARED}. */
    final int reach;

    /** Whether the class inherits from an untraced type, and so is probably infrastructure. */
    final boolean presumedUntraced;

    /** Made when first asked for, as only messages need it. A race makes it twice. */
    private @Nullable MethodHandle onlyField;

    Plan(List<Slot> slots, @Nullable Reader future, @Nullable Reader reader, int reach, boolean presumedUntraced) {
        this.slots = slots.toArray(new Slot[0]);
        this.future = future;
        this.reader = reader;
        this.reach = reach;
        this.presumedUntraced = presumedUntraced;
    }

    /** Reads, from Object to Object, the one field that a walk would follow. Null unless that is all it would do. */
    @Nullable
    MethodHandle onlyField() throws IllegalAccessException {
        if (onlyField == null && slots.length == 1 && future == null && reader == null && !presumedUntraced) {
            onlyField =
                    MethodHandles.lookup().unreflectGetter(slots[0].field()).asType(MethodType.genericMethodType(1));
        }
        return onlyField;
    }
}
