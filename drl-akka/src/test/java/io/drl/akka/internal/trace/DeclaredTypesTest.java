package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.shape;
import static io.drl.akka.internal.trace.Fixture.trace;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.trace.Fixture.Ref;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What declared types let the tracer skip, and what they must not. */
@SuppressWarnings({"UnusedVariable", "serial", "ArrayRecordComponent"})
class DeclaredTypesTest {
    private static final int MANY = 10_000;

    record Point(int x, String name, Instant at, UUID id, TimeUnit unit, byte[] raw, Optional<String> note) {}

    record Link(String name, Link next) {}

    record Cell<T>(T value) {}

    sealed interface Outcome<T> {}

    record Good<T>(T value) implements Outcome<T> {}

    record Bad<T>(String why, Outcome<T> earlier) implements Outcome<T> {}

    record Data(
            Map<String, Long> counts,
            List<Point> points,
            List<? extends Link> links,
            Collection<Cell<String>> cells,
            List<Outcome<Point>> outcomes,
            Map<String, List<Long>> series,
            Point[] array) {}

    /** Only {@code Far} holds a ref, and it is met after {@code Near} has been assumed harmless. */
    record Near(Middle middle, Far far) {}

    record Middle(Near near) {}

    record Far(Ref ref) {}

    sealed interface Reply<T> {}

    record Plain<T>(T value) implements Reply<T> {}

    record Extra<T, U>(U extra) implements Reply<T> {}

    sealed interface Event {}

    record Closed(String name) implements Event {}

    non-sealed interface Open extends Event {}

    record Opened(Ref ref) implements Open {}

    static final class Price extends BigDecimal {
        private final Ref quotedBy = A;

        Price() {
            super(1);
        }
    }

    static final class Directory extends HashMap<String, Ref> implements Iterable<String> {
        Directory() {
            put("a", A);
        }

        @Override
        public Iterator<String> iterator() {
            return keySet().iterator();
        }
    }

    record Middles(List<Middle> value) {}

    record Replies(List<Reply<String>> value) {}

    record Outcomes(List<Outcome<Ref>> value) {}

    record Events(List<Event> value) {}

    record Prices(Map<String, BigDecimal> value) {}

    record Unknown(List<?> value) {}

    record Lower(List<? super String> value) {}

    record Bounded<T extends Comparable<T>>(List<T> value) {}

    record Cells(List<Cell<Cell<Ref>>> value) {}

    record Counts(Map<String, Long> value) {}

    record Nested(Map<String, List<String>> value) {}

    record Rows(List<String>[] value) {}

    record Words(Iterable<String> value) {}

    @Test
    void dataCostsTheSameAtAnySize() {
        assertThat(trace(data(MANY)).visited()).isEqualTo(trace(data(1)).visited());
    }

    @Test
    void soDoesDataInAWrapperOrASubclass() {
        Map<String, Long> subclass = new LinkedHashMap<>(counts(MANY)) {};
        assertThat(trace(new Counts(subclass)).visited()).isLessThan(10);
        assertThat(trace(new Counts(Collections.synchronizedMap(counts(MANY)))).visited())
                .isLessThan(10);
    }

    @Test
    void aMessageOfDataIsNotEntered() {
        assertThat(trace(new Link("a", new Link("b", null))).visited()).isEqualTo(1);
    }

    @TestFactory
    @SuppressWarnings("unchecked")
    Stream<DynamicTest> findsARefBehind() {
        List<String> observed = new CollectionsTest.Observed();
        return eachFinds(
                List.of(A),
                new Middles(List.of(new Middle(new Near(null, new Far(A))))),
                new Replies(List.of(new Plain<>("a"), new Extra<>(A))),
                new Outcomes(List.of(new Bad<>("a", new Good<>(A)))),
                new Events(List.of(new Closed("a"), new Opened(A))),
                new Prices(Map.of("a", new Price())),
                new Unknown(List.of(A)),
                new Lower(List.<Object>of(A)),
                new Bounded<>(List.of(A)),
                new Cells(List.of(new Cell<>(new Cell<>(A)))),
                shape("subclass", new Counts(new CollectionsTest.Evicting<>(A))),
                shape("wrapped subclass", new Counts(Collections.unmodifiableMap(new CollectionsTest.Evicting<>(A)))),
                shape("comparator", new Counts(new TreeMap<>(new CollectionsTest.Order(A)))),
                new Nested(Map.of("a", observed)),
                new Rows((List<String>[]) new List<?>[] {observed}),
                shape("map that iterates over its keys", new Words(new Directory())),
                shape("key set", new Words(new ConcurrentHashMap<>(Map.of("a", A)).keySet())));
    }

    private static Data data(int size) {
        Point point = new Point(1, "a", Instant.EPOCH, new UUID(1, 2), TimeUnit.DAYS, new byte[size], Optional.empty());
        return new Data(
                counts(size),
                Collections.nCopies(size, point),
                Collections.nCopies(size, new Link("a", null)),
                Collections.nCopies(size, new Cell<>("a")),
                Collections.nCopies(size, new Good<>(point)),
                Map.of("a", Collections.nCopies(size, 1L)),
                Collections.nCopies(size, point).toArray(new Point[0]));
    }

    static Map<String, Long> counts(int size) {
        Map<String, Long> counts = new HashMap<>();
        for (long i = 0; i < size; i++) {
            counts.put(Long.toString(i), i);
        }
        return counts;
    }
}
