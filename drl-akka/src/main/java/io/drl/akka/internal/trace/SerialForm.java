package io.drl.akka.internal.trace;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks one step into a serializable JDK object. A stream is offered each object before it writes it, so this one
 * notes what it is offered and declines everything but the root. Nothing else is serialized, and no bytes are kept.
 */
final class SerialForm extends ObjectOutputStream {
    private static final Set<String> COMPARATOR_WRAPPERS =
            Set.of("java.util.Collections$ReverseComparator2", "java.util.Comparators$NullComparator");

    private final boolean enter;
    private @Nullable Object root;
    private @Nullable Object firstField;

    private SerialForm(Object object, boolean enter) throws IOException {
        super(OutputStream.nullOutputStream());
        this.enter = enter;
        enableReplaceObject(true);
        writeObject(object);
    }

    /** What the object would be written as: for a lambda, a {@code SerializedLambda}. */
    static Object of(Object object) throws IOException {
        return Objects.requireNonNull(new SerialForm(object, false).root);
    }

    /** The first object that a wrapper would write, which is the one that it wraps, after its {@code writeReplace}. */
    static @Nullable Object firstField(Object wrapper) throws IOException {
        return new SerialForm(wrapper, true).firstField;
    }

    static boolean wrapsComparator(Class<?> type) {
        return COMPARATOR_WRAPPERS.contains(type.getName());
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
        if (root == null) {
            root = object;
            return enter ? object : null;
        }
        if (firstField == null) {
            firstField = object;
        }
        return null;
    }

    @Override
    protected void writeClassDescriptor(ObjectStreamClass descriptor) {
        // Nobody reads the stream, and descriptors are most of the cost.
    }
}
