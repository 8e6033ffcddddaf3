package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.B;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.eachIsBlind;
import static io.drl.akka.internal.trace.Fixture.shape;
import static io.drl.akka.internal.trace.Fixture.trace;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.trace.Fixture.Ref;
import java.lang.reflect.Method;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

@SuppressWarnings({"JdkObsolete", "UnusedVariable", "serial", "IdentityHashMapUsage"})
class CollectionsTest {
    /** Does something with a refob of its own that no element shows. */
    static final class Evicting<V> extends LinkedHashMap<String, V> {
        private final Ref listener;

        Evicting(Ref listener) {
            this.listener = listener;
        }
    }

    static final class Observed extends ArrayList<String> {
        private final Ref listener = A;
    }

    static final class Secretive extends HashSet<Ref> {
        @Override
        public Iterator<Ref> iterator() {
            return Collections.emptyIterator();
        }
    }

    /** Fails if the tracer runs its code. */
    static final class OwnList extends AbstractList<Object> {
        private final Object only = A;

        @Override
        public Object get(int index) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int size() {
            throw new UnsupportedOperationException();
        }
    }

    record Order(Ref adviser) implements Comparator<String> {
        @Override
        public int compare(String left, String right) {
            return left.compareTo(right);
        }
    }

    record Later(Ref ref) implements Delayed {
        @Override
        public long getDelay(TimeUnit unit) {
            return 1;
        }

        @Override
        public int compareTo(Delayed other) {
            return 0;
        }
    }

    @TestFactory
    Stream<DynamicTest> findsAnElementOf() {
        return eachFinds(List.of(A), collections().toArray());
    }

    @TestFactory
    Stream<DynamicTest> findsAnElementThroughTheWrappersAndViewsOf() {
        return eachFinds(
                List.of(A), collections().flatMap(CollectionsTest::views).toArray());
    }

    @TestFactory
    Stream<DynamicTest> findsTheKeyAndValueOf() {
        return eachFinds(
                List.of(A, B),
                maps().flatMap(map -> Stream.of(
                                map, map.entrySet(), map.entrySet().iterator().next()))
                        .toArray());
    }

    @TestFactory
    Stream<DynamicTest> findsOnlyTheValueInTheValuesOf() {
        return eachFinds(List.of(B), maps().map(Map::values).toArray());
    }

    @Test
    void findsTheKeyInEveryKeySet() {
        assertThat(maps().map(map -> trace(map.keySet()))).allSatisfy(result -> {
            assertThat(result.blindSpot()).isNull();
            assertThat(result.found()).contains(A);
        });
    }

    @TestFactory
    Stream<DynamicTest> findsWhatAViewGivesOutBesidesItsElements() {
        return eachFinds(
                List.of(A),
                shape("map of a key set", new ConcurrentHashMap<>(Map.of("key", A)).keySet()),
                shape("mapped value", new ConcurrentHashMap<String, Ref>().keySet(A)),
                shape(
                        "wrapped key set",
                        Collections.unmodifiableSet(new ConcurrentHashMap<>(Map.of("k", A)).keySet())));
    }

    @TestFactory
    Stream<DynamicTest> aRangeHoldsOnlyWhatItCanGiveOut() {
        return eachFinds(
                List.of(A),
                new ArrayList<>(List.of(A, B)).subList(0, 1),
                new TreeSet<>(Set.of(A, B)).headSet(B),
                new TreeMap<>(Map.of(1, A, 2, B)).headMap(2),
                new ConcurrentSkipListMap<>(Map.of(1, A, 2, B)).headMap(2));
    }

    @Test
    void aBoundThatOnlyTheUsersCodeCouldPlaceLeavesTheRangeOpen() {
        assertFinds(new TreeSet<>(Set.of(A, B)).headSet(new Fixture.SimpleRef(2)), A, B);
    }

    @Test
    void everyRangeOfPlainKeysIsExact() {
        Map<Integer, Ref> all = Map.of(1000, A, 2000, B, 3000, new Fixture.SimpleRef(3));
        for (NavigableMap<Integer, Ref> map : List.of(new TreeMap<>(all), new ConcurrentSkipListMap<>(all))) {
            for (int low = 500; low <= 3500; low += 500) {
                for (int high = low; high <= 3500; high += 500) {
                    for (int ends = 0; ends < 4; ends++) {
                        NavigableMap<Integer, Ref> range = map.subMap(low, ends < 2, high, ends % 2 == 0);
                        assertFinds(range, range.values().toArray());
                        assertFinds(
                                range.descendingMap().values(), range.values().toArray());
                    }
                }
            }
        }
    }

    @Test
    void findsTheDefaultsOfProperties() {
        Properties defaults = new Properties();
        defaults.put("key", A);
        assertFinds(new Properties(defaults), A);
    }

    @Test
    void knowsEveryViewThatTheJdkOffers() {
        List<Object> sources = new ArrayList<>(collections().toList());
        sources.addAll(maps().toList());
        sources.add(new EnumMap<>(Map.of(TimeUnit.DAYS, A)));
        for (int depth = 0; depth < 2; depth++) {
            sources.addAll(
                    sources.stream().flatMap(CollectionsTest::offeredViews).toList());
        }
        assertThat(sources).allSatisfy(view -> {
            Fixture.Result result = trace(view);
            Stream<?> items = view instanceof Map<?, ?> map ? map.entrySet().stream() : ((Collection<?>) view).stream();
            List<Object> refs = items.<Object>flatMap(item -> item instanceof Map.Entry<?, ?> entry
                            ? Stream.of(entry.getKey(), entry.getValue())
                            : Stream.of(item))
                    .filter(Ref.class::isInstance)
                    .toList();
            assertThat(result.blindSpot()).as(view.getClass().getName()).isNull();
            assertThat(result.found()).as(view.getClass().getName()).containsAll(refs);
        });
    }

    /** By reflection, so that a later JDK's views are included. */
    private static Stream<Object> offeredViews(Object source) {
        List<Object> views = new ArrayList<>();
        Classes.anySupertype(source.getClass(), type -> {
            for (Method method : type.isInterface() ? type.getDeclaredMethods() : new Method[0]) {
                if (method.getParameterCount() == 0
                        && method.getName().matches("reversed|.*(Set|Map|[vV]alues)")
                        && method.trySetAccessible()) {
                    try {
                        views.add(method.invoke(source));
                    } catch (ReflectiveOperationException e) {
                        throw new LinkageError(method.toString(), e);
                    }
                }
            }
            return false;
        });
        return views.stream();
    }

    @TestFactory
    Stream<DynamicTest> findsTheComparatorOf() {
        Order order = new Order(A);
        return eachFinds(
                List.of(A),
                new TreeMap<>(order),
                new TreeMap<>(order).keySet(),
                new TreeMap<>(order).descendingMap(),
                new TreeMap<>(order).headMap("m"),
                new TreeSet<>(order),
                new ConcurrentSkipListMap<>(order),
                new ConcurrentSkipListSet<>(order),
                new PriorityQueue<>(order),
                new PriorityBlockingQueue<>(1, order),
                Collections.unmodifiableMap(new TreeMap<>(order)),
                Collections.synchronizedCollection(new PriorityQueue<>(order)));
    }

    @TestFactory
    Stream<DynamicTest> findsARefInTheUsersOwnCollection() {
        Evicting<Ref> asValue = new Evicting<>(null);
        asValue.put("key", A);
        Secretive secretive = new Secretive();
        secretive.add(A);
        return eachFinds(
                List.of(A),
                asValue,
                secretive,
                shape("part of an own list", new Observed().subList(0, 0)),
                shape("keys of an own map", new Evicting<>(A).keySet()),
                new Evicting<>(A),
                new OwnList(),
                new DelayQueue<>(List.of(new Later(A))),
                new EnumMap<>(Map.of(TimeUnit.DAYS, A)),
                Collections.synchronizedMap(new Evicting<>(A)),
                Collections.unmodifiableMap(Collections.synchronizedMap(new Evicting<>(A))),
                Collections.checkedMap(new Evicting<>(A), String.class, Object.class),
                Collections.newSetFromMap(new Evicting<>(A)),
                Collections.unmodifiableList(new Observed()),
                Collections.synchronizedList(new Observed()),
                Collections.unmodifiableList(new OwnList()));
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void findsTheCollectionBehindAReversedView() throws ReflectiveOperationException {
        assertFinds(List.class.getMethod("reversed").invoke(List.of(A, B)), A, B);
        assertFinds(Deque.class.getMethod("reversed").invoke(new ArrayDeque<>(List.of(A))), A);
        assertFinds(List.class.getMethod("reversed").invoke(new Observed()), A);
        assertFinds(LinkedHashMap.class.getMethod("reversed").invoke(new Evicting<>(A)), A);
    }

    @TestFactory
    Stream<DynamicTest> cannotSeeInto() {
        List<Ref> changed = new ArrayList<>(List.of(A));
        List<Ref> stale = changed.subList(0, 1);
        changed.add(B);
        return eachIsBlind(shape("stale view", stale));
    }

    @Test
    void leavesAccessOrderAlone() {
        Map<Integer, Ref> recent = new LinkedHashMap<>(4, 1, true);
        recent.put(1, A);
        recent.put(2, B);
        recent.put(1, A);

        assertFinds(recent, A, B);
        assertFinds(Collections.synchronizedMap(recent), A, B);

        assertThat(recent.keySet()).containsExactly(2, 1);
    }

    private static Stream<Collection<Ref>> collections() {
        Stream<Collection<Ref>> empty = Stream.of(
                new ArrayList<>(),
                new LinkedList<>(),
                new Vector<>(),
                new Stack<>(),
                new ArrayDeque<>(),
                new PriorityQueue<>(),
                new HashSet<>(),
                new LinkedHashSet<>(),
                new TreeSet<>(),
                new CopyOnWriteArrayList<>(),
                new CopyOnWriteArraySet<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedDeque<>(),
                new ConcurrentSkipListSet<>(),
                new ArrayBlockingQueue<>(1),
                new LinkedBlockingQueue<>(),
                new LinkedBlockingDeque<>(),
                new LinkedTransferQueue<>(),
                new PriorityBlockingQueue<>(),
                ConcurrentHashMap.newKeySet(),
                Collections.newSetFromMap(new WeakHashMap<>()),
                Collections.asLifoQueue(new ArrayDeque<>()));
        return Stream.concat(
                empty.peek(collection -> collection.add(A)),
                Stream.of(
                        List.of(A),
                        List.of(A, A, A),
                        Set.of(A),
                        Arrays.asList(A, null),
                        Collections.singleton(A),
                        Collections.singletonList(A),
                        Collections.nCopies(3, A),
                        Stream.of(A).toList()));
    }

    private static Stream<Object> views(Collection<Ref> collection) {
        List<Object> views = new ArrayList<>();
        views.add(Collections.unmodifiableCollection(collection));
        views.add(Collections.synchronizedCollection(collection));
        views.add(Collections.checkedCollection(collection, Ref.class));
        if (collection instanceof List<Ref> list) {
            views.add(list.subList(0, 1));
            views.add(Collections.unmodifiableList(list).subList(0, 1));
            views.add(Collections.synchronizedList(list));
        }
        if (collection instanceof NavigableSet<Ref> set) {
            views.add(set.descendingSet());
            views.add(Collections.unmodifiableNavigableSet(set).tailSet(A));
            views.add(Collections.synchronizedNavigableSet(set));
        }
        return views.stream()
                .map(view -> shape(
                        view.getClass().getName() + " of "
                                + collection.getClass().getName(),
                        view));
    }

    private static Stream<Map<?, ?>> maps() {
        Map<Ref, Ref> one = Map.of(A, B);
        Properties properties = new Properties();
        properties.putAll(one);
        return Stream.of(
                one,
                properties,
                Collections.singletonMap(A, B),
                new HashMap<>(one),
                new LinkedHashMap<>(one),
                new TreeMap<>(one),
                new TreeMap<>(one).descendingMap(),
                new TreeMap<>(one).tailMap(A),
                new Hashtable<>(one),
                new WeakHashMap<>(one),
                new IdentityHashMap<>(one),
                new ConcurrentHashMap<>(one),
                new ConcurrentSkipListMap<>(one),
                new ConcurrentSkipListMap<>(one).descendingMap(),
                Collections.unmodifiableMap(one),
                Collections.unmodifiableNavigableMap(new TreeMap<>(one)),
                Collections.synchronizedMap(new HashMap<>(one)),
                Collections.synchronizedSortedMap(new TreeMap<>(one)),
                Collections.checkedMap(new HashMap<>(one), Ref.class, Ref.class));
    }
}
