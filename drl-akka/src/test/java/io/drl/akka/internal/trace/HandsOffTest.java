package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.B;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.internal.trace.Fixture.Box;
import io.drl.akka.internal.trace.Fixture.Ref;
import io.drl.akka.support.Patience;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EventObject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** A trace takes no lock, runs none of the user's code and changes nothing. */
@SuppressWarnings({"JdkObsolete", "serial", "UnusedVariable"})
class HandsOffTest {
    private static final AtomicBoolean INITIALIZED = new AtomicBoolean();

    enum Level {
        HIGH;

        static {
            INITIALIZED.set(true);
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Rated {
        Level value();
    }

    /** Counts the calls of its subclasses' code. */
    private static final AtomicInteger CALLS = new AtomicInteger();

    private static <T> T called(T result) {
        CALLS.incrementAndGet();
        return result;
    }

    static final class Rows extends AbstractList<Object> implements Serializable {
        final Ref source = A;

        @Override
        public Object get(int index) {
            return called("row");
        }

        @Override
        public int size() {
            return called(10);
        }

        private Object writeReplace() {
            return called(this);
        }
    }

    static final class Index extends AbstractMap<Object, Object> {
        final Ref source = A;

        @Override
        public Set<Entry<Object, Object>> entrySet() {
            return called(Set.of());
        }
    }

    @TestFactory
    Stream<DynamicTest> runsNoCodeOf() {
        TreeMap<String, Ref> sorted = new TreeMap<>((left, right) -> called(left.compareTo(right)));
        sorted.put("a", A);
        return Stream.of(
                        new Rows().subList(0, 5),
                        Collections.unmodifiableList(new Rows()),
                        new Index().values(),
                        Collections.synchronizedMap(new Index()).keySet(),
                        sorted.headMap("b"),
                        new EventObject(A) {
                            @Override
                            public Object getSource() {
                                return called(null);
                            }
                        },
                        new WeakReference<>(A) {
                            @Override
                            public Ref get() {
                                return called(null);
                            }
                        },
                        new AtomicMarkableReference<>(A, true) {
                            @Override
                            public Ref getReference() {
                                return called(null);
                            }
                        })
                .map(value -> DynamicTest.dynamicTest(value.getClass().getName(), () -> {
                    CALLS.set(0);
                    assertFinds(value, A);
                    assertThat(CALLS).hasValue(0);
                }));
    }

    @Test
    void initializesNoEnumThatAnAnnotationNames() {
        // Local, because JUnit reads the annotations of member classes.
        @Rated(Level.HIGH)
        record Annotated(@Rated(Level.HIGH) Object content) {}

        assertFinds(new Annotated(A), A);
        assertThat(INITIALIZED).isFalse();
    }

    @TestFactory
    Stream<DynamicTest> seesPastTheHeldMonitorOf() {
        return Stream.of(
                        Collections.synchronizedSet(new HashSet<>(Set.of(A))),
                        Collections.synchronizedList(new ArrayList<>(List.of(A))),
                        Collections.synchronizedMap(new HashMap<>(Map.of(1, A))),
                        new Vector<>(List.of(A)),
                        new Hashtable<>(Map.of(1, A)),
                        new IllegalStateException(new JdkTypesTest.Refused()))
                .map(value -> DynamicTest.dynamicTest(value.getClass().getName(), () -> {
                    synchronized (value) {
                        assertFindsOnAnotherThread(value);
                    }
                }));
    }

    @Test
    void seesPastTheHeldLockOfABlockingQueue() {
        // This one holds its lock while it calls the action.
        Queue<Ref> array = new ArrayBlockingQueue<>(1, false, List.of(A));
        array.forEach(ref -> assertFindsOnAnotherThread(array));
        // And these while they compare.
        for (Queue<Ref> linked : List.<Queue<Ref>>of(new LinkedBlockingQueue<>(), new LinkedBlockingDeque<>())) {
            linked.add(A);
            Object probe = new Object() {
                @Override
                @SuppressWarnings("EqualsHashCode")
                public boolean equals(Object other) {
                    assertFindsOnAnotherThread(linked);
                    return true;
                }
            };
            assertThat(((Collection<?>) linked).contains(probe)).isTrue();
        }
    }

    @Test
    void leavesAWeakMapsDeadEntriesInPlaceAndIgnoresTheirValues() {
        Map<Object, Ref> map = new WeakHashMap<>(Map.of("kept", A));
        map.put(new Object(), B);
        ClosedField size = ClosedField.of(WeakHashMap.class, "size");

        await("the key's end").untilAsserted(() -> {
            System.gc();
            assertFinds(map, A);
        });

        assertThat(size.getInt(map)).isEqualTo(2);
    }

    @Test
    void doesNotCountAsAUseOfASoftReference() {
        SoftReference<Ref> soft = new SoftReference<>(A);
        ClosedField timestamp = ClosedField.of(SoftReference.class, "timestamp");
        long made = timestamp.getLong(soft);
        await("a later clock").until(() -> {
            System.gc();
            return timestamp.getLong(new SoftReference<>(A)) > made;
        });

        assertFinds(soft, A);

        assertThat(timestamp.getLong(soft)).isEqualTo(made);
    }

    @Test
    void aGlanceMakesNoViewAndStopsEarly() {
        Map<Integer, Integer> map = new LinkedHashMap<>();
        for (int i = 0; i < 100; i++) {
            map.put(-i, i);
        }
        List<Object> seen = new ArrayList<>();

        for (Object plain : List.of(map, new ArrayDeque<>(List.of(2, 3, 4)), List.of(5), Optional.of(6))) {
            assertThat(Glance.at(plain, 2, seen::add)).isTrue();
        }

        assertThat(seen).containsExactly(0, 1, 2, 3, 5, 6);
        assertThat(ClosedField.of(AbstractMap.class, "values").get(map)).isNull();
        assertThat(Glance.at(new Rows(), 2, seen::add)).isFalse();
    }

    @Test
    void aFieldThatCannotBeReadThrows() {
        assertThatThrownBy(() -> ClosedField.of(Box.class, "content").get(new Box(A)))
                .isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> ClosedField.of(ArrayList.class, "size").get(new ArrayList<>()))
                .isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> ClosedField.of(ArrayList.class, "size").getInt("no list"))
                .isInstanceOf(UnsupportedOperationException.class);
    }

    private static void assertFindsOnAnotherThread(Object value) {
        CompletableFuture.runAsync(() -> assertFinds(value, A))
                .orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join();
    }
}
