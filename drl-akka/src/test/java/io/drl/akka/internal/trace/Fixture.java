package io.drl.akka.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.Untraced;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** A stand-in for refobs, and a tracer with the default settings. */
final class Fixture {
    interface Ref extends Comparable<Ref> {
        int id();

        @Override
        default int compareTo(Ref other) {
            return Integer.compare(id(), other.id());
        }
    }

    record SimpleRef(int id) implements Ref {}

    record Box(Object content) {}

    record Result(Set<Object> found, BlindSpot blindSpot, long visited) {}

    /** A named value to trace. */
    record Shape(String name, Object value) {}

    static final Ref A = new SimpleRef(1);
    static final Ref B = new SimpleRef(2);

    private static final Config SETTINGS =
            ConfigFactory.parseResources("drl-trace.conf").resolve().getConfig("drl.trace");
    static final Tracer TRACER = tracer(SETTINGS.getLong("budget"));

    private Fixture() {}

    static Tracer tracer(long budget, String... moreUntraced) {
        List<String> untraced = new ArrayList<>(SETTINGS.getStringList("untraced-types"));
        untraced.addAll(List.of(moreUntraced));
        return new Tracer(List.of(Ref.class), Untraced.class, untraced, budget);
    }

    static Result trace(Object root) {
        return trace(TRACER.newWalk(), root);
    }

    static Result trace(Walk walk, Object root) {
        Set<Object> found = new LinkedHashSet<>();
        BlindSpot blindSpot = walk.trace(root, found::add);
        return new Result(found, blindSpot, walk.visited());
    }

    static void assertFinds(Object root, Object... refs) {
        Result result = trace(root);
        assertThat(result.blindSpot()).isNull();
        assertThat(result.found()).containsExactlyInAnyOrder(refs);
    }

    static Shape shape(String name, Object value) {
        return new Shape(name, value);
    }

    /** One test for each value or {@link Shape}: it shows exactly these refs, and no blind spot. */
    static Stream<DynamicTest> eachFinds(List<?> refs, Object... shapes) {
        return shapes(shapes)
                .map(shape -> DynamicTest.dynamicTest(shape.name(), () -> {
                    Result result = trace(new Box(shape.value()));
                    assertThat(result.blindSpot()).as(shape.name()).isNull();
                    assertThat(result.found()).as(shape.name()).containsExactlyInAnyOrderElementsOf(refs);
                }));
    }

    /** One test for each value or {@link Shape}: it is a blind spot, and the trace goes on past it. */
    static Stream<DynamicTest> eachIsBlind(Object... shapes) {
        return shapes(shapes)
                .map(shape -> DynamicTest.dynamicTest(shape.name(), () -> {
                    Result result = trace(List.of(new Box(B), new Box(shape.value()), new Box(A)));
                    assertThat(result.blindSpot()).as(shape.name()).isNotNull();
                    assertThat(result.found()).as(shape.name()).contains(A, B);
                }));
    }

    private static Stream<Shape> shapes(Object... values) {
        return Stream.of(values)
                .map(value -> value instanceof Shape shape
                        ? shape
                        : shape(value.getClass().getName(), value));
    }

    /** A lambda that captures a value, erasing its type. */
    static Runnable capturing(Object value) {
        return () -> Objects.requireNonNull(value);
    }
}
