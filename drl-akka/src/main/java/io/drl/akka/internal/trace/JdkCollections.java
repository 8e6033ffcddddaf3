package io.drl.akka.internal.trace;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JDK's collections and maps with {@code forEach}, which takes their lock and keeps their access order.
 *
 * <p>A view counts for what a program can get out of it. A range cannot be widened and a key set does not give values,
 * so most views are just their elements. The exceptions are {@code KeySetView.getMap()}, {@code reversed()}, and the
 * wrappers of {@code Collections}, which pass calls on to a collection that may be of the user's own class.
 */
final class JdkCollections {
    private static final Pattern WRAPPER = Pattern.compile(
            "java\\.util\\.Collections\\$(Unmodifiable|Synchronized|Checked|AsLIFO|(Sequenced)?SetFromMap).*");

    private JdkCollections() {}

    /** Returns null for a skeleton such as {@code AbstractList}, whose subclass stores the elements. */
    static @Nullable Reader reader(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers()) && type.getName().startsWith("java.util.Abstract")) {
            return null;
        }
        if (Serializable.class.isAssignableFrom(type)
                && WRAPPER.matcher(type.getName()).matches()) {
            return JdkCollections::wrapper;
        }
        if (type.equals(ConcurrentHashMap.KeySetView.class)) {
            return (object, sink) -> {
                ConcurrentHashMap.KeySetView<?, ?> keys = (ConcurrentHashMap.KeySetView<?, ?>) object;
                sink.part(keys.getMap());
                sink.part(keys.getMappedValue());
            };
        }
        Reader plain = withComparator(
                type, Map.class.isAssignableFrom(type) ? JdkCollections::map : JdkCollections::collection);
        Method reversed = isReversed(type) ? reversedMethod(type) : null;
        if (reversed == null) {
            return plain;
        }
        return (view, sink) -> {
            plain.read(view, sink);
            Object original = reversed.invoke(view);
            if (!isReversed(original.getClass()) || !Classes.isJdk(original.getClass())) {
                sink.backing(original);
            }
        };
    }

    /** The overridable methods on which the reader relies. */
    static Set<String> calls(Class<?> type) {
        boolean ownForEach = Arrays.stream(type.getMethods())
                .anyMatch(method -> method.getName().equals("forEach")
                        && !method.getDeclaringClass().isInterface());
        return ownForEach
                ? Set.of("comparator", "forEach")
                : Set.of("comparator", "forEach", "iterator", "listIterator", "entrySet", "toArray");
    }

    // Chosen once for each class, because a failing instanceof on an interface is slow.
    private static Reader withComparator(Class<?> type, Reader elements) {
        Reader comparator;
        if (SortedMap.class.isAssignableFrom(type)) {
            comparator = (map, sink) -> sink.part(((SortedMap<?, ?>) map).comparator());
        } else if (SortedSet.class.isAssignableFrom(type)) {
            comparator = (set, sink) -> sink.part(((SortedSet<?>) set).comparator());
        } else if (PriorityQueue.class.isAssignableFrom(type)) {
            comparator = (queue, sink) -> sink.part(((PriorityQueue<?>) queue).comparator());
        } else if (PriorityBlockingQueue.class.isAssignableFrom(type)) {
            comparator = (queue, sink) -> sink.part(((PriorityBlockingQueue<?>) queue).comparator());
        } else {
            return elements;
        }
        return (object, sink) -> {
            comparator.read(object, sink);
            elements.read(object, sink);
        };
    }

    private static void map(Object map, Reader.Sink sink) {
        if (sink.wantsElements()) {
            ((Map<?, ?>) map).forEach(sink);
        }
    }

    private static void collection(Object collection, Reader.Sink sink) {
        if (sink.wantsElements()) {
            ((Collection<?>) collection).forEach(sink);
        }
    }

    private static void wrapper(Object wrapper, Reader.Sink sink) throws IOException {
        Object backing = SerialForm.firstField(wrapper);
        if (backing == null) {
            sink.blind(
                    "the JDK does not show what is behind " + wrapper.getClass().getName());
            return;
        }
        boolean jdk = Classes.isJdk(backing.getClass());
        // Otherwise it is the stand-in that the real one gives to serialization.
        boolean real = backing instanceof Collection || backing instanceof Map;
        if (!jdk) {
            sink.part(backing);
        } else if (real) {
            sink.backing(backing);
        }
        if (jdk || !real) {
            if (wrapper instanceof Map) {
                map(wrapper, sink);
            } else {
                collection(wrapper, sink);
            }
        }
    }

    private static boolean isReversed(Class<?> type) {
        return type.getName().contains("Reverse");
    }

    /** Looks up {@code reversed()}, which came with JDK 21, on a public interface. */
    private static @Nullable Method reversedMethod(Class<?> type) {
        String name = Map.class.isAssignableFrom(type) ? "java.util.SequencedMap" : "java.util.SequencedCollection";
        try {
            Class<?> sequenced = Class.forName(name);
            return sequenced.isAssignableFrom(type) ? sequenced.getMethod("reversed") : null;
        } catch (ReflectiveOperationException olderJdk) {
            return null;
        }
    }
}
