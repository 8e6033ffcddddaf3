package io.drl.akka.internal.trace;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows how each of the JDK's collections, maps, entries and views is laid out. */
final class JdkCollections {
    /** How often a collection is read before its changes make it a blind spot. */
    private static final int ATTEMPTS = 4;

    /** Holds only JDK classes, which are never unloaded. */
    private static final Map<Class<?>, Optional<Shape>> SHAPES = new ConcurrentHashMap<>();

    /**
     * How to read one class, with the fields that it inherits.
     *
     * @param parts gives what the type arguments do not describe
     * @param source for a view or a wrapper, the field with what it shows
     */
    record Shape(Storage storage, Reader parts, @Nullable ClosedField source) {
        Shape(Storage storage, Reader parts) {
            this(storage, parts, null);
        }
    }

    private JdkCollections() {}

    /** Returns null unless exactly this class is known. */
    static @Nullable Storage storage(Class<?> type) {
        Shape shape = shape(type);
        return shape == null ? null : shape.storage;
    }

    /** The collection that one of the JDK's views or wrappers shows. Null for any other object. */
    static @Nullable Object behind(Object view) {
        Shape shape = shape(view.getClass());
        return shape == null || shape.source == null ? null : shape.source.get(view);
    }

    /** Returns null unless exactly this class is known. */
    static @Nullable Reader reader(Class<?> type) {
        Shape shape = shape(type);
        if (shape == null) {
            return null;
        }
        return (container, sink) -> {
            shape.parts.read(container, sink);
            for (int attempt = 1; sink.wantsElements() && !shape.storage.list(container, sink); attempt++) {
                if (attempt == ATTEMPTS) {
                    sink.blind("a " + type.getName() + " is being changed, or is a stale view");
                    return;
                }
                yieldToWriter();
            }
        };
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private static void yieldToWriter() {
        Thread.yield();
    }

    private static @Nullable Shape shape(Class<?> type) {
        Optional<Shape> shape = SHAPES.get(type);
        if (shape == null) {
            if (!Classes.isJdk(type)) {
                return null;
            }
            shape = Optional.ofNullable(recognize(type));
            SHAPES.put(type, shape);
        }
        return shape.orElse(null);
    }

    private static @Nullable Shape recognize(Class<?> type) {
        String name = type.getName().replaceFirst("^java\\.util\\.(concurrent\\.)?", "");
        Storage storage = plain(name, type);
        if (storage != null) {
            return new Shape(storage, Reader.NOTHING);
        }
        return switch (name) {
            case "TreeMap" -> ordered(type, SortedStorage::treeMap);
            case "ConcurrentSkipListMap" -> ordered(type, SortedStorage::skipList);
            case "PriorityQueue" -> ordered(type, ArrayStorage::heap);
            case "PriorityBlockingQueue" -> ordered(type, ArrayStorage::blockingHeap);
            case "Properties" -> with(Views.all(type), Reader.parts(ClosedField.of(type, "defaults")));
            // It gives out its map and its mapped value.
            case "ConcurrentHashMap$KeySetView" ->
                new Shape(Storage.EMPTY, Reader.parts(ClosedField.of(type, "map"), ClosedField.of(type, "value")));
            default -> view(name, type);
        };
    }

    private static @Nullable Storage plain(String name, Class<?> type) {
        return switch (name) {
            case "ArrayList" -> (Storage.Indexed) ArrayStorage::arrayList;
            case "Vector", "Stack" -> (Storage.Indexed) ArrayStorage::vector;
            case "Arrays$ArrayList" -> (Storage.Indexed) ArrayStorage::fixedList;
            case "ArrayDeque" -> (Storage.Indexed) (deque, from, to, out) -> ArrayStorage.deque(deque, to, out);
            case "ArrayBlockingQueue" -> ArrayStorage::blockingQueue;
            case "LinkedList" -> (Storage.Indexed) LinkedStorage::linkedList;
            case "ConcurrentLinkedQueue",
                    "ConcurrentLinkedDeque",
                    "LinkedBlockingQueue",
                    "LinkedBlockingDeque",
                    "LinkedTransferQueue" -> LinkedStorage.queue(type);
            case "HashMap" -> HashStorage::hashMap;
            case "LinkedHashMap" -> HashStorage::linkedHashMap;
            case "Hashtable" -> HashStorage::hashtable;
            case "WeakHashMap" -> HashStorage::weakHashMap;
            case "IdentityHashMap" -> HashStorage::identityHashMap;
            case "ConcurrentHashMap" -> HashStorage::concurrentHashMap;
            case "EnumMap" -> FixedStorage::enumMap;
            case "RegularEnumSet", "JumboEnumSet" -> FixedStorage.enumSet(type);
            case "CopyOnWriteArrayList", "ImmutableCollections$ListN" -> FixedStorage.array(type);
            case "ImmutableCollections$SetN" -> FixedStorage.gappedArray(type);
            case "ImmutableCollections$List12", "ImmutableCollections$Set12" -> FixedStorage.fields(type, "e0", "e1");
            case "Collections$SingletonList", "Collections$SingletonSet" -> FixedStorage.fields(type, "element");
            case "Collections$CopiesList" -> FixedStorage.copies(type);
            case "ImmutableCollections$MapN" -> FixedStorage.table(type);
            case "ImmutableCollections$Map1",
                    "Collections$SingletonMap",
                    "AbstractMap$SimpleEntry",
                    "AbstractMap$SimpleImmutableEntry",
                    "KeyValueHolder",
                    "jdk.internal.util.NullableKeyValueHolder",
                    "HashMap$Node",
                    "HashMap$TreeNode",
                    "LinkedHashMap$Entry",
                    "Hashtable$Entry",
                    "TreeMap$Entry",
                    "WeakHashMap$Entry",
                    "ConcurrentHashMap$MapEntry" -> FixedStorage.entry(type);
            case "EnumMap$EntryIterator$Entry", "IdentityHashMap$EntryIterator$Entry" ->
                FixedStorage.indexedEntry(type);
            // The element of a SynchronousQueue is still its producer's.
            case "Collections$EmptyList", "Collections$EmptySet", "Collections$EmptyMap", "SynchronousQueue" ->
                Storage.EMPTY;
            default -> name.startsWith("java.lang.ProcessEnvironment") ? Storage.EMPTY : null;
        };
    }

    private static @Nullable Shape view(String name, Class<?> type) {
        String maps =
                "((Linked|Weak|Identity|Concurrent)?HashMap|Hashtable|Properties|(Enum|Tree|ConcurrentSkipList)Map)";
        if (name.matches("(Linked)?HashSet|TreeSet|ConcurrentSkipListSet|Collections\\$(Sequenced)?SetFromMap"
                + "|AbstractMap\\$1|SequencedMap\\$1SeqKeySet|" + maps + "\\$(Linked)?KeySet")) {
            return Views.keys(type);
        } else if (name.matches(
                "AbstractMap\\$2|SequencedMap\\$1SeqValues|" + maps + "\\$(Linked)?Value(s|sView|Collection)")) {
            return Views.values(type);
        } else if (name.matches("Collections\\$(Unmodifiable|Checked|AsLIFO)[\\w$]*[a-z]|CopyOnWriteArraySet"
                + "|ImmutableCollections\\$MapN\\$1|SequencedMap\\$1SeqEntrySet|CopyOnWriteArrayList\\$Reversed"
                + "|Linked\\w+\\$1?Reverse\\w+View|ReverseOrder(Deque|List)View(\\$Rand)?|"
                + maps + "\\$(\\w+\\$)?\\w*EntrySet(View)?")) {
            return Views.all(type);
        } else if (name.matches("Collections\\$Synchronized\\w+")) {
            return Views.synchronizedWrapper(type);
        } else if (name.matches("(ArrayList|AbstractList|ImmutableCollections)\\$(RandomAccess)?SubList")) {
            return Views.subList(type);
        } else if (name.matches("TreeMap\\$(A|De)scendingSubMap|ConcurrentSkipListMap\\$SubMap")) {
            return Views.range(type);
        } else if (name.equals("CopyOnWriteArrayList$COWSubList")) {
            return Views.copyOnWriteSubList(type);
        }
        return name.equals("DelayQueue") ? Views.delayQueue(type) : null;
    }

    private static Shape ordered(Class<?> type, Storage storage) {
        return new Shape(storage, Reader.parts(ClosedField.of(type, "comparator")));
    }

    private static Shape with(Shape shape, Reader more) {
        return new Shape(shape.storage, shape.parts.and(more), shape.source);
    }
}
