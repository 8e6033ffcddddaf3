package io.drl.akka.internal.trace;

import java.io.Serializable;
import java.io.Writer;
import java.lang.invoke.SerializedLambda;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EventObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimerTask;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Chooses the reader for a JDK class, whose fields are closed to reflection. */
final class JdkReaders {
    private static final String UNFINISHED = "a future is unfinished";

    /** Classes for users to extend, whose only doubtful field is a lock. */
    private static final Set<Class<?>> EMPTY_BASES = Set.of(Writer.class, java.io.Reader.class, TimerTask.class);

    /** Types whose JDK subtypes give out nothing more, whatever fields they add. */
    private static final Set<Class<?>> TELL_ALL = Set.of(Map.Entry.class, CompletableFuture.class);

    /**
     * How to read the fields of one class.
     *
     * @param calls the overridable methods on which the reader relies
     */
    private record Known(Class<?> type, Reader reader, Set<String> calls) {}

    private static final List<Known> KNOWN = List.of(
            known(
                    Map.Entry.class,
                    (entry, sink) -> sink.accept(entry.getKey(), entry.getValue()),
                    "getKey",
                    "getValue"),
            known(Optional.class, JdkReaders::optional),
            known(AtomicReference.class, JdkReaders::atomic),
            known(AtomicReferenceArray.class, JdkReaders::atomicArray),
            known(AtomicMarkableReference.class, (ref, sink) -> sink.part(ref.getReference()), "getReference"),
            known(AtomicStampedReference.class, (ref, sink) -> sink.part(ref.getReference()), "getReference"),
            known(Reference.class, (ref, sink) -> sink.part(ref.get()), "get"),
            known(ThreadLocal.class, (local, sink) -> threadLocal(sink)),
            known(CompletableFuture.class, JdkReaders::completable, "isDone", "getNow"),
            known(FutureTask.class, JdkReaders::task, "isDone", "get"),
            known(ForkJoinTask.class, (task, sink) -> sink.part(task.getException())),
            known(Throwable.class, JdkReaders::throwable, "getCause"),
            known(EventObject.class, (event, sink) -> sink.part(event.getSource()), "getSource"),
            known(Proxy.class, (proxy, sink) -> sink.part(Proxy.getInvocationHandler(proxy))),
            known(SerializedLambda.class, JdkReaders::captures));

    private final Reach reach;

    JdkReaders(Reach reach) {
        this.reach = reach;
    }

    /**
     * Returns the reader for the JDK's part of an object, or null if that part leads to no refob.
     *
     * @param subclasses the classes outside the JDK that extend {@code type} in this object, its own class first
     */
    @Nullable
    Reader find(Class<?> type, List<Class<?>> subclasses) {
        if (JdkValues.includes(type) || EMPTY_BASES.contains(type)) {
            return null;
        }
        if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            Reader reader = JdkCollections.reader(type);
            return reader == null ? null : unlessOverridden(reader, JdkCollections.calls(type), subclasses);
        }
        for (Known known : KNOWN) {
            if (known.type.isAssignableFrom(type) && (TELL_ALL.contains(known.type) || addsNothing(type, known.type))) {
                return unlessOverridden(known.reader, known.calls, subclasses);
            }
        }
        return addsNothing(type, Object.class) ? null : unusual(type);
    }

    /** Whether the fields that a class adds to an ancestor's are harmless. */
    private boolean addsNothing(Class<?> type, Class<?> ancestor) {
        for (Class<?> each = type; each != null && !each.equals(ancestor); each = each.getSuperclass()) {
            for (Field field : Classes.fields(each)) {
                // Older exceptions keep their cause in a field of their own.
                boolean cause = ancestor.equals(Throwable.class) && Throwable.class.isAssignableFrom(field.getType());
                if (!cause && reach.of(field) != Reach.NONE) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Reader unusual(Class<?> type) {
        Reader blind = Reader.blind("the JDK does not show what is inside " + Classes.describe(type));
        if (Serializable.class.isAssignableFrom(type) && Classes.isLambda(type)) {
            return (lambda, sink) -> captures((SerializedLambda) SerialForm.of(lambda), sink);
        }
        if (Serializable.class.isAssignableFrom(type) && SerialForm.wrapsComparator(type)) {
            return (comparator, sink) -> {
                Object inner = SerialForm.firstField(comparator);
                if (inner == null || inner instanceof Comparator || inner instanceof SerializedLambda) {
                    sink.part(inner);
                } else {
                    blind.read(comparator, sink);
                }
            };
        }
        // By name, because the module may be absent.
        for (Class<?> implemented : type.getInterfaces()) {
            if (implemented.getName().equals("java.net.http.HttpResponse")) {
                return (response, sink) ->
                        sink.part(implemented.getMethod("body").invoke(response));
            }
        }
        return blind;
    }

    /** An override could hide contents, so what it would return is not trusted. */
    private static Reader unlessOverridden(Reader reader, Set<String> calls, List<Class<?>> subclasses) {
        if (calls.isEmpty()) {
            return reader;
        }
        List<String> overridden = subclasses.stream()
                .flatMap(subclass -> Arrays.stream(subclass.getDeclaredMethods()))
                .filter(method -> calls.contains(method.getName()) && overridesJdk(method, subclasses))
                .map(Method::getName)
                .distinct()
                .sorted()
                .toList();
        if (overridden.isEmpty()) {
            return reader;
        }
        Reader blind = Reader.blind(subclasses.get(0).getName() + " overrides " + String.join(" and ", overridden));
        if (overridden.contains("comparator")) {
            return blind;
        }
        return (object, sink) -> (sink.wantsElements() ? blind : reader).read(object, sink);
    }

    private static boolean overridesJdk(Method method, List<Class<?>> subclasses) {
        Class<?> base = subclasses.get(subclasses.size() - 1).getSuperclass();
        return base != null
                && Arrays.stream(base.getMethods())
                        .anyMatch(inherited -> inherited.getName().equals(method.getName())
                                && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
    }

    private static <T> Known known(Class<T> type, BiConsumer<T, Reader.Sink> reader, String... calls) {
        return new Known(type, (object, sink) -> reader.accept(type.cast(object), sink), Set.of(calls));
    }

    private static void optional(Optional<?> optional, Reader.Sink sink) {
        optional.ifPresent(sink);
    }

    private static void atomic(AtomicReference<?> atomic, Reader.Sink sink) {
        // Scala's promises are atomic references, and their result may be on its way from anywhere.
        if (atomic instanceof scala.concurrent.Future<?> future && !future.isCompleted()) {
            sink.blind(UNFINISHED);
        }
        sink.accept(atomic.get());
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

    private static void completable(CompletableFuture<?> future, Reader.Sink sink) {
        // A minimal stage refuses every question, but its copy does not.
        CompletableFuture<?> readable = Classes.isJdk(future.getClass()) ? future.toCompletableFuture() : future;
        if (!readable.isDone()) {
            sink.blind(UNFINISHED);
            return;
        }
        try {
            sink.part(readable.getNow(null));
        } catch (CompletionException | CancellationException failure) {
            sink.part(failure);
        }
    }

    private static void task(Future<?> future, Reader.Sink sink) {
        if (!future.isDone()) {
            sink.blind(UNFINISHED);
            return;
        }
        try {
            sink.part(future.get());
        } catch (ExecutionException | CancellationException failure) {
            sink.part(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            sink.blind("the thread was interrupted");
        }
    }

    private static void throwable(Throwable throwable, Reader.Sink sink) {
        sink.part(throwable.getCause());
        sink.part(throwable.getSuppressed());
        // An SQLException lists those chained to it. Naming that class would need its module.
        if (throwable instanceof Iterable<?> chain && Classes.anySupertype(chain.getClass(), JdkReaders::isSql)) {
            chain.forEach(sink::part);
        }
    }

    private static boolean isSql(Class<?> type) {
        return type.getName().equals("java.sql.SQLException");
    }

    private static void captures(SerializedLambda lambda, Reader.Sink sink) {
        for (int i = 0; i < lambda.getCapturedArgCount(); i++) {
            sink.part(lambda.getCapturedArg(i));
        }
    }
}
