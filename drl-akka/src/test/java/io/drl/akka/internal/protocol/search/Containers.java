package io.drl.akka.internal.protocol.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The {@link Shape}s of the JDK's collections. Those that promise no order are sorted, so that equal ones look alike. */
final class Containers {
    private static final Comparator<Object> CANONICAL = Comparator.comparingInt(Containers::rank);

    @SuppressWarnings("JdkObsolete") // The channel has one.
    private static final List<OfCollection> COLLECTIONS = List.of(
            new OfCollection(ArrayList::new, true),
            new OfCollection(ArrayDeque::new, true),
            new OfCollection(LinkedList::new, true),
            new OfCollection(LinkedHashSet::new, true),
            new OfCollection(HashSet::new, false),
            new OfCollection(ConcurrentHashMap::newKeySet, false),
            new OfCollection(() -> Collections.newSetFromMap(new IdentityHashMap<>(2)), false));

    private static final List<OfMap> MAPS = List.of(
            new OfMap(LinkedHashMap::new, true),
            new OfMap(TreeMap::new, true),
            new OfMap(() -> Collections.synchronizedMap(new LinkedHashMap<>()), true),
            new OfMap(HashMap::new, false),
            new OfMap(ConcurrentHashMap::new, false));

    private Containers() {}

    static Shape shapeOf(Class<?> type) {
        if (type.getName().startsWith("java.util.ImmutableCollections$") && !Map.class.isAssignableFrom(type)) {
            return new Immutable(List.class.isAssignableFrom(type));
        }
        for (OfCollection shape : COLLECTIONS) {
            if (shape.empty().get().getClass() == type) {
                return shape;
            }
        }
        for (OfMap shape : MAPS) {
            if (shape.empty().get().getClass() == type) {
                return shape;
            }
        }
        throw new LinkageError("the search cannot copy " + type);
    }

    // A tie or a poor name only makes one state look like two.
    private static int rank(Object key) {
        if (key instanceof List<?> list) {
            int rank = 0;
            for (Object element : list) {
                rank = 8191 * rank + rank(element);
            }
            return rank;
        }
        return key.toString().hashCode();
    }

    private static Object[] inOrder(Collection<?> collection, boolean ordered) {
        Object[] elements = collection.toArray();
        if (!ordered) {
            Arrays.sort(elements, CANONICAL);
        }
        return elements;
    }

    private static void writeAll(Collection<?> collection, boolean ordered, Codec out) {
        out.tape.write(collection.size());
        if (!collection.isEmpty()) {
            for (Object element : inOrder(collection, ordered)) {
                out.write(element);
            }
        }
    }

    private static <C extends Collection<Object>> C readAll(C collection, Codec in) {
        for (int left = in.tape.readInt(); left > 0; left--) {
            collection.add(in.read());
        }
        return collection;
    }

    private record OfCollection(Supplier<Collection<Object>> empty, boolean ordered) implements Shape {
        @Override
        public void write(Object object, Codec out) {
            writeAll((Collection<?>) object, ordered, out);
        }

        @Override
        public Object read(Codec in) {
            return readAll(in.made(empty.get()), in);
        }
    }

    private record Immutable(boolean isList) implements Shape {
        @Override
        public boolean hasIdentity() {
            return false;
        }

        @Override
        public void write(Object object, Codec out) {
            writeAll((Collection<?>) object, isList, out);
        }

        @Override
        public Object read(Codec in) {
            List<Object> elements = readAll(new ArrayList<>(), in);
            return isList ? List.copyOf(elements) : Set.copyOf(elements);
        }
    }

    private record OfMap(Supplier<Map<Object, Object>> empty, boolean ordered) implements Shape {
        @Override
        public void write(Object object, Codec out) {
            Map<?, ?> map = (Map<?, ?>) object;
            out.tape.write(map.size());
            if (!map.isEmpty()) {
                for (Object key : inOrder(map.keySet(), ordered)) {
                    out.write(key);
                    out.write(map.get(key));
                }
            }
        }

        @Override
        public Object read(Codec in) {
            Map<Object, Object> map = in.made(empty.get());
            for (int left = in.tape.readInt(); left > 0; left--) {
                map.put(in.read(), in.read());
            }
            return map;
        }
    }
}
