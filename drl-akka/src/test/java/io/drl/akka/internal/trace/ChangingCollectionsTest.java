package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.B;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.trace;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Untraced;
import io.drl.akka.internal.trace.Fixture.Result;
import io.drl.akka.support.Patience;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** While another thread changes a collection, an element that stays in it is found, or there is a blind spot. */
@SuppressWarnings({"JdkObsolete", "IdentityHashMapUsage"})
class ChangingCollectionsTest {
    private static final int ROUNDS = Integer.getInteger("drl.test.rounds", 1_000);
    private static final int SIZE = 100;

    /** Few hash codes, so that bins become trees. */
    record Clashing(int id) implements Comparable<Clashing> {
        @Override
        @SuppressWarnings("EqualsHashCode")
        public int hashCode() {
            return id % 3;
        }

        @Override
        public int compareTo(Clashing other) {
            return Integer.compare(id, other.id);
        }
    }

    @TestFactory
    Stream<DynamicTest> aMapThatGrowsAndShrinks() {
        return Stream.<Supplier<Map<Object, Object>>>of(
                        HashMap::new,
                        () -> new LinkedHashMap<>(2, 1, true),
                        Hashtable::new,
                        WeakHashMap::new,
                        IdentityHashMap::new,
                        () -> Collections.synchronizedMap(new TreeMap<>()),
                        ConcurrentHashMap::new,
                        ConcurrentSkipListMap::new)
                .map(make -> race(make, map -> map.put(SIZE / 2, A), map -> {
                    for (int i = 0; i < SIZE; i++) {
                        map.putIfAbsent(i, "filler");
                    }
                    map.values().removeIf(value -> value instanceof String);
                }));
    }

    @TestFactory
    Stream<DynamicTest> aMapWhoseBinsAreTrees() {
        return Stream.<Supplier<Map<Object, Object>>>of(() -> new HashMap<>(128), ConcurrentHashMap::new)
                .map(make -> race(make, map -> map.put(new Clashing(SIZE / 2), A), map -> {
                    for (int i = 0; i < SIZE; i++) {
                        map.putIfAbsent(new Clashing(i), "filler");
                    }
                    for (int i = 0; i < SIZE; i++) {
                        map.remove(new Clashing(i), "filler");
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> aCollectionWhoseOtherElementsComeAndGo() {
        Comparator<Object> order = Comparator.comparing(element -> element instanceof Integer i ? i : SIZE);
        return Stream.<Supplier<Collection<Object>>>of(
                        ArrayList::new,
                        Vector::new,
                        LinkedList::new,
                        ArrayDeque::new,
                        CopyOnWriteArrayList::new,
                        ConcurrentLinkedQueue::new,
                        ConcurrentLinkedDeque::new,
                        LinkedBlockingQueue::new,
                        LinkedBlockingDeque::new,
                        LinkedTransferQueue::new,
                        () -> new ArrayBlockingQueue<>(2 * SIZE),
                        () -> new PriorityBlockingQueue<>(1, order),
                        () -> Collections.synchronizedCollection(new PriorityQueue<>(order)))
                .map(make -> race(
                        make,
                        collection -> {
                            for (int i = 0; i < SIZE; i++) {
                                collection.add(i);
                            }
                            collection.add(A);
                        },
                        collection -> {
                            for (int i = 0; i < SIZE; i++) {
                                collection.add(-i - 1);
                                collection.remove(i % 2 == 0 ? i / 2 : SIZE - 1 - i / 2);
                            }
                        }));
    }

    @TestFactory
    Stream<DynamicTest> aListThatIsShuffledUnderItsLock() {
        return Stream.<Supplier<List<Object>>>of(
                        Vector::new,
                        () -> Collections.synchronizedList(new ArrayList<>()),
                        () -> Collections.synchronizedList(new LinkedList<>()))
                .map(make -> race(make, list -> list.addAll(List.of(1, 2, 3, A, 4, 5, 6)), list -> {
                    for (int i = 0; i < SIZE; i++) {
                        synchronized (list) {
                            Collections.shuffle(list);
                        }
                    }
                }));
    }

    @Test
    void aSwapThatHasPausedHalfwayIsABlindSpot() {
        List<Object> list = Collections.synchronizedList(new ArrayList<>(List.of(A, B)));
        synchronized (list) {
            Object out = list.set(0, B);
            assertThat(traceOnAnotherThread(list).blindSpot()).isNotNull();
            list.set(1, out);
        }
        assertFinds(list, A, B);
    }

    @Test
    void aHeapThatHasPausedInItsComparatorIsABlindSpot() {
        List<Consumer<Object>> onCompare = new ArrayList<>();
        Queue<Integer> heap = new PriorityBlockingQueue<>(4, new Pausing(onCompare));
        heap.addAll(List.of(1, 2, 3));
        List<Result> results = new ArrayList<>();
        onCompare.add(any -> results.add(traceOnAnotherThread(heap)));

        heap.remove();

        assertThat(results).isNotEmpty().allMatch(result -> result.blindSpot() != null);
    }

    @Untraced
    record Pausing(List<Consumer<Object>> actions) implements Comparator<Integer> {
        @Override
        public int compare(Integer left, Integer right) {
            actions.forEach(action -> action.accept(left));
            return left.compareTo(right);
        }
    }

    @Test
    void aConcurrentMapThatDoublesInTheMiddleOfATraceIsReadInFull() {
        Map<Integer, Object> map = new ConcurrentHashMap<>(Map.of(0, A, 1025, B));
        Set<Object> found = new HashSet<>();

        BlindSpot spot = Fixture.TRACER.newWalk().trace(map, ref -> {
            for (int i = 0; i < 2_000; i++) {
                map.putIfAbsent(i, "filler");
            }
            found.add(ref);
        });

        assertThat(spot).isNull();
        assertThat(found).containsOnly(A, B);
    }

    private static Result traceOnAnotherThread(Object value) {
        return CompletableFuture.supplyAsync(() -> trace(value))
                .orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    /** The writer makes one collection after another, and changes each once it has been published. */
    private static <C> DynamicTest race(Supplier<C> make, Consumer<C> fill, Consumer<C> change) {
        return DynamicTest.dynamicTest(make.get().getClass().getName(), () -> {
            Queue<C> current = new ConcurrentLinkedQueue<>();
            FutureTask<Void> writer = new FutureTask<>(
                    () -> {
                        for (int i = 0; i < ROUNDS; i++) {
                            C collection = make.get();
                            fill.accept(collection);
                            current.clear();
                            current.add(collection);
                            change.accept(collection);
                        }
                    },
                    null);
            new Thread(writer).start();
            while (!writer.isDone()) {
                C collection = current.peek();
                Result result = trace(collection);
                if (collection != null && result.blindSpot() == null) {
                    assertThat(result.found()).containsExactly(A);
                }
            }
            writer.get();
        });
    }
}
