package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.B;
import static io.drl.akka.internal.trace.Fixture.TRACER;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.capturing;
import static io.drl.akka.internal.trace.Fixture.trace;
import static io.drl.akka.internal.trace.Fixture.tracer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import io.drl.akka.internal.trace.Fixture.Box;
import io.drl.akka.internal.trace.Fixture.Ref;
import io.drl.akka.internal.trace.Fixture.Result;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class WalkTest {
    private static final int MILLION = 1_000_000;

    record Fork(Object left, Object right) {}

    record Job(String text, Ref replyTo) {}

    record Registry(Map<String, List<Object>> entries) {}

    private final Walk walk = TRACER.newWalk();

    @Test
    void nullHoldsNothing() {
        assertThat(trace(null)).isEqualTo(new Result(Set.of(), null, 0));
    }

    @Test
    void followsAMillionLinks() {
        Object chain = A;
        for (int i = 0; i < MILLION / 2; i++) {
            chain = new Box(List.of(chain));
        }
        assertFinds(chain, A);
    }

    @Test
    void endsOnCycles() {
        List<Object> list = new ArrayList<>();
        Object[] array = {list, A};
        list.add(new Box(array));
        list.add(list);
        list.add(new UntracedTest.Pool(list));
        assertFinds(list, A);
    }

    @Test
    void readsSharedStructureOnce() {
        Object shared = A;
        for (int i = 0; i < 100; i++) {
            shared = new Fork(shared, List.of(shared, shared));
        }
        assertFinds(shared, A);
        assertThat(trace(shared).visited()).isLessThan(1_000);
    }

    @Test
    void theDefaultBudgetAllowsMillionsOfRefsBesideCapturedData() {
        Object state = new Fork(
                Collections.nCopies(3 * MILLION, new Job("a", A)), capturing(DeclaredTypesTest.counts(MILLION / 10)));
        assertFinds(state, A);
    }

    @Test
    void passingTheBudgetIsABlindSpot() {
        Walk limited = tracer(1_000).newWalk();
        Object endless = new Box(Collections.nCopies(Integer.MAX_VALUE, null));

        assertThat(trace(limited, endless).blindSpot())
                .isEqualTo(
                        new BlindSpot(Box.class.getName() + ".content", "the trace passed its budget of 1000 objects"));
        assertThat(trace(limited, new UntracedTest.Pool(endless)).blindSpot()).isNotNull();
        assertThat(trace(limited, new Box(A))).isEqualTo(new Result(Set.of(A), null, 2));
    }

    @Test
    void whatTheCallerThrowsComesOutAndLeavesTheWalkUsable() {
        RuntimeException refusal = new IllegalStateException();
        assertThatThrownBy(() -> walk.trace(new Fork(new Box(B), List.of(A)), ref -> {
                    throw refusal;
                }))
                .isSameAs(refusal);
        assertThat(trace(walk, new Box(A))).isEqualTo(new Result(Set.of(A), null, 2));
    }

    @Test
    void anotherTraceMayStartInTheMiddleOfOne() {
        List<Object> inner = new ArrayList<>();
        List<Object> outer = new ArrayList<>();

        walk.trace(new Fork(new Box(A), List.of(A)), ref -> {
            walk.trace(new Box(B), inner::add);
            outer.add(ref);
        });

        assertThat(outer).containsExactly(A, A);
        assertThat(inner).containsExactly(B, B);
    }

    @Test
    void namesTheNearestFieldOutsideContainers() {
        assertThat(fieldOf(A)).isEmpty();
        assertThat(fieldOf(List.of(A))).isEmpty();
        assertThat(fieldOf(new Box(new Job("a", A)))).isEqualTo(Job.class.getName() + ".replyTo");
        assertThat(fieldOf(new Registry(Map.of("a", List.of(Optional.of(scala.Option.apply(A)))))))
                .isEqualTo(Registry.class.getName() + ".entries");
        assertThat(fieldOf(capturing(A))).isEqualTo("a lambda in " + Fixture.class.getName());
    }

    @Test
    void holdsNothingAfterATrace() {
        WeakReference<Object> traced = traceAndDrop();
        await().until(() -> {
            System.gc();
            return traced.get() == null;
        });
        assertThat(trace(walk, A).found()).containsExactly(A);
    }

    @Test
    void aSmallMessageAllocatesNothing() {
        Object message = new Box(new Job("a", A));
        int[] count = {0};
        Consumer<Object> found = ref -> count[0]++;
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 0;
        // Only the last round counts: reflection allocates while it warms up.
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100_000; i++) {
                walk.trace(message, found);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(count[0]).isEqualTo(200_000);
        assertThat(allocated).isLessThan(100_000);
    }

    private WeakReference<Object> traceAndDrop() {
        Object content = new Box(A);
        walk.trace(Collections.nCopies(100, new Box(content)), capturingConsumer(content));
        return new WeakReference<>(content);
    }

    private static Consumer<Object> capturingConsumer(Object content) {
        return ref -> assertThat(ref).isNotSameAs(content);
    }

    private String fieldOf(Object root) {
        List<String> fields = new ArrayList<>();
        walk.trace(root, ref -> fields.add(walk.field()));
        assertThat(fields).hasSize(1);
        return fields.get(0);
    }
}
