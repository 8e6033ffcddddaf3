package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.B;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.capturing;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.eachIsBlind;
import static io.drl.akka.internal.trace.Fixture.shape;
import static io.drl.akka.internal.trace.Fixture.trace;
import static io.drl.akka.internal.trace.Fixture.tracer;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import io.drl.akka.Untraced;
import io.drl.akka.internal.trace.Fixture.Box;
import io.drl.akka.internal.trace.Fixture.Ref;
import io.drl.akka.internal.trace.Fixture.Result;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.slf4j.LoggerFactory;

@SuppressWarnings("UnusedVariable")
class UntracedTest {
    @Untraced
    interface Cache {}

    record Cached(Object content) implements Cache {}

    record CachedRef(int id) implements Ref, Cache, Executor {
        @Override
        public void execute(Runnable task) {}
    }

    record Partly(@Untraced Object skipped, Object traced) {}

    record Pool(Object content) implements Executor {
        @Override
        public void execute(Runnable task) {}
    }

    record Dispatcher(Object data, Iterator<Ref> workers) implements Executor {
        @Override
        public void execute(Runnable task) {}
    }

    static class Client {
        Object connection = List.of(B).iterator();
    }

    static final class OwnClient extends Client {
        final Ref replyTo = A;
    }

    static final class Worker extends Thread {
        final Object job = capturing(A);
    }

    private static final Object OPAQUE = List.of(1).iterator();

    @Test
    void passesOverMarkedFieldsAndTypes() {
        assertFinds(new Partly(B, A), A);
        assertFinds(new Box(new Cached(B)));
    }

    @Test
    void aSoughtTypeWins() {
        Ref ref = new CachedRef(1);
        assertFinds(new Box(ref), ref);
    }

    @Test
    void aListedClassIsPassedOverButNotTheFieldsThatASubclassAdds() {
        for (String name : List.of(Client.class.getName(), Client.class.getCanonicalName())) {
            Walk walk = tracer(100, name, "not.on.the.ClassPath").newWalk();
            assertThat(trace(walk, new Client())).isEqualTo(new Result(Set.of(), null, 1));
            assertThat(trace(walk, new OwnClient())).isEqualTo(new Result(Set.of(A), null, 2));
        }
    }

    @Test
    void aListedPackageCoversThoseBelowItAndNoOthers() {
        assertThat(trace(tracer(100, "io.drl.*").newWalk(), new Box(A)).found()).isEmpty();
        assertThat(trace(tracer(100, "io.dr.*").newWalk(), new Box(A)).found()).containsExactly(A);
    }

    @TestFactory
    Stream<DynamicTest> passesOverInfrastructure() {
        return eachFinds(
                List.of(),
                ForkJoinPool.commonPool(),
                Executors.newSingleThreadExecutor(),
                Thread.currentThread(),
                getClass().getClassLoader(),
                LoggerFactory.getLogger(getClass()),
                System.getLogger("test"),
                ConfigFactory.parseString("a = [1]"),
                shape("a library's executor", new Pool(OPAQUE)),
                shape(
                        "a pooled connection",
                        Proxy.newProxyInstance(
                                getClass().getClassLoader(),
                                new Class<?>[] {Connection.class},
                                handlerHolding(OPAQUE))));
    }

    @TestFactory
    Stream<DynamicTest> findsARefInTheUsersOwnKindOfInfrastructure() {
        Runnable holder = capturing(A);
        return eachFinds(
                List.of(A),
                new Pool(A),
                new Pool(new Pool(Map.of("a", holder))),
                new Worker(),
                shape("lambda", (Executor) task -> holder.run()));
    }

    @TestFactory
    Stream<DynamicTest> theUsersOwnKindOfInfrastructureCanBeBlind() {
        Pool sharing = new Pool(OPAQUE);
        return eachIsBlind(
                shape(
                        "by its declared types",
                        new Dispatcher(null, List.<Ref>of().iterator())),
                shape("once it shows a ref", new Pool(List.of(OPAQUE, new Box(A)))),
                shape("in what it shares", List.of(Collections.nCopies(100, sharing), OPAQUE, sharing)));
    }

    @Test
    void aBigLibraryObjectGetsOnlyAShortSearch() {
        Result result = trace(List.of(new Pool(Collections.nCopies(1_000_000, 1)), new Pool(A)));
        assertThat(result.blindSpot()).isNull();
        assertThat(result.found()).containsExactly(A);
        assertThat(result.visited()).isLessThan(20_000);
    }

    @Test
    void theSearchIsNotCutShortOnceARefShows() {
        List<Object> content = new ArrayList<>(Collections.nCopies(100_000, A));
        content.add(B);
        assertFinds(new Pool(content), A, B);
    }

    private static InvocationHandler handlerHolding(Object content) {
        return (proxy, method, arguments) -> content;
    }
}
