package io.drl.akka.internal.trace;

import java.io.Serializable;
import java.io.Writer;
import java.lang.invoke.SerializedLambda;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EventObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Chooses the reader for a JDK class, whose fields are closed to reflection. The methods that it calls are final. */
final class JdkReaders {
    /** Classes for users to extend, whose only doubtful field is a lock. */
    private static final Set<Class<?>> EMPTY_BASES = Set.of(Writer.class, java.io.Reader.class, TimerTask.class);

    private static final Set<String> COMPARATOR_WRAPPERS =
            Set.of("java.util.Collections$ReverseComparator2", "java.util.Comparators$NullComparator");

    private record Known(Class<?> type, Reader reader) {}

    private static final List<Known> KNOWN = List.of(
            known(Optional.class, (optional, sink) -> sink.accept(((Optional<?>) optional).orElse(null))),
            known(AtomicReference.class, (atomic, sink) -> sink.accept(atomic.get())),
            known(AtomicReferenceArray.class, JdkReaders::atomicArray),
            paired(AtomicMarkableReference.class),
            paired(AtomicStampedReference.class),
            new Known(PhantomReference.class, Reader.NOTHING),
            // A SoftReference would take get() for a use, and keep its referent longer.
            new Known(Reference.class, Reader.parts(ClosedField.of(Reference.class, "referent"))),
            known(ThreadLocal.class, (local, sink) -> threadLocal(sink)),
            new Known(EventObject.class, Reader.parts(ClosedField.of(EventObject.class, "source"))),
            known(Proxy.class, (proxy, sink) -> sink.part(Proxy.getInvocationHandler(proxy))),
            known(SerializedLambda.class, JdkReaders::captures));

    private static final Reader THROWABLE = throwable();

    private final Reach reach;

    JdkReaders(Reach reach) {
        this.reach = reach;
    }

    /** Returns the reader for the JDK's part of an object, or null if that part leads to no refob. */
    @Nullable
    Reader find(Class<?> type) {
        if (JdkValues.includes(type) || EMPTY_BASES.contains(type)) {
            return null;
        } else if (Collection.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || Map.Entry.class.isAssignableFrom(type)) {
            return container(type);
        } else if (Throwable.class.isAssignableFrom(type)) {
            return THROWABLE.and(addedFields(type, Throwable.class));
        } else if (CompletableFuture.class.isAssignableFrom(type) || FutureTask.class.isAssignableFrom(type)) {
            // They give out nothing but the result, which Futures reads.
            return null;
        } else if (ForkJoinTask.class.isAssignableFrom(type)) {
            return addedFields(type, ForkJoinTask.class);
        }
        for (Known known : KNOWN) {
            if (known.type.isAssignableFrom(type) && doubtful(type, known.type).isEmpty()) {
                return known.reader;
            }
        }
        return doubtful(type, Object.class).isEmpty() ? null : unusual(type);
    }

    /** A container that is not known counts for all that its fields hold. */
    private @Nullable Reader container(Class<?> type) {
        Class<?> base = type;
        // A skeleton such as AbstractMap stores no elements, and its cached views lead back to the object.
        for (; base != null && !base.getName().matches("java\\.util\\.Abstract\\w+"); base = base.getSuperclass()) {
            Reader known = JdkCollections.reader(base);
            if (known != null) {
                return known.and(addedFields(type, base));
            }
        }
        return addedFields(type, base);
    }

    private @Nullable Reader addedFields(Class<?> type, @Nullable Class<?> ancestor) {
        ClosedField[] fields =
                doubtful(type, ancestor).stream().map(ClosedField::of).toArray(ClosedField[]::new);
        return fields.length == 0 ? null : Reader.parts(fields);
    }

    /** The fields that a class adds to an ancestor's, and that may lead to a refob. */
    private List<Field> doubtful(Class<?> type, @Nullable Class<?> ancestor) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> each = type; each != null && !each.equals(ancestor); each = each.getSuperclass()) {
            Classes.fields(each).stream()
                    .filter(field -> reach.of(field) != Reach.NONE)
                    .forEach(fields::add);
        }
        return fields;
    }

    private static Reader unusual(Class<?> type) {
        if (Serializable.class.isAssignableFrom(type) && Classes.isLambda(type)) {
            return (lambda, sink) -> captures(SerialForm.of(lambda), sink);
        } else if (COMPARATOR_WRAPPERS.contains(type.getName())) {
            return Reader.parts(ClosedField.of(type, "cmp", "real"));
        } else if (type.getName().equals("jdk.internal.net.http.HttpResponseImpl")) {
            return Reader.parts(ClosedField.of(type, "body"));
        }
        return Reader.blind("the JDK does not show what is inside " + Classes.describe(type));
    }

    private static <T> Known known(Class<T> type, BiConsumer<T, Reader.Sink> reader) {
        return new Known(type, (object, sink) -> reader.accept(type.cast(object), sink));
    }

    private static Known paired(Class<?> type) {
        ClosedField pair = ClosedField.of(type, "pair");
        ClosedField reference = ClosedField.of(type.getName() + "$Pair", "reference");
        return new Known(type, (atomic, sink) -> sink.part(reference.get(pair.require(atomic))));
    }

    private static Reader throwable() {
        ClosedField cause = ClosedField.of(Throwable.class, "cause");
        ClosedField suppressed = ClosedField.of(Throwable.class, "suppressedExceptions");
        return (throwable, sink) -> {
            // An exception without a cause is its own.
            Object value = cause.get(throwable);
            sink.part(value == throwable ? null : value);
            sink.part(suppressed.get(throwable));
        };
    }

    private static void atomicArray(AtomicReferenceArray<?> array, Reader.Sink sink) {
        for (int i = 0; sink.wantsElements() && i < array.length(); i++) {
            sink.accept(array.get(i));
        }
    }

    private static void threadLocal(Reader.Sink sink) {
        if (sink.wantsElements()) {
            sink.blind("a ThreadLocal has other values on other threads");
        }
    }

    private static void captures(SerializedLambda lambda, Reader.Sink sink) {
        for (int i = 0; i < lambda.getCapturedArgCount(); i++) {
            sink.part(lambda.getCapturedArg(i));
        }
    }
}
