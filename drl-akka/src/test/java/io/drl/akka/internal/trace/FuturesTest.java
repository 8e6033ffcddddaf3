package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.eachIsBlind;
import static io.drl.akka.internal.trace.Fixture.shape;
import static io.drl.akka.internal.trace.Fixture.trace;
import static io.drl.akka.internal.trace.Fixture.tracer;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.SettableFuture;
import io.drl.akka.internal.trace.Fixture.Ref;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.ImmediateEventExecutor;
import io.vavr.concurrent.Promise;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

@SuppressWarnings({"serial", "FutureReturnValueIgnored"})
class FuturesTest {
    /** Its fields are harmless, because its result is kept elsewhere. */
    record Ticket(long id) implements Future<Ref>, Executor {
        @Override
        public boolean cancel(boolean interrupt) {
            throw new AssertionError();
        }

        @Override
        public boolean isCancelled() {
            throw new AssertionError();
        }

        @Override
        public boolean isDone() {
            throw new AssertionError();
        }

        @Override
        public Ref get() {
            throw new AssertionError();
        }

        @Override
        public Ref get(long timeout, TimeUnit unit) {
            throw new AssertionError();
        }

        @Override
        public void execute(Runnable task) {}
    }

    record Tickets(List<Ticket> tickets) {}

    static final class Search extends RecursiveTask<Ref> {
        @Override
        protected Ref compute() {
            return A;
        }
    }

    static final class Boastful extends CompletableFuture<Ref> {
        @Override
        public boolean isDone() {
            return true;
        }
    }

    @TestFactory
    Stream<DynamicTest> isBlindUntilFinished() {
        SettableFuture<Ref> chained = SettableFuture.create();
        chained.setFuture(SettableFuture.create());
        DefaultPromise<Ref> uncancellable = netty();
        uncancellable.setUncancellable();
        return eachIsBlind(
                SettableFuture.create(),
                shape("Guava's, set to another", chained),
                Promise.make(),
                Promise.make().future(),
                netty(),
                shape("Netty's, uncancellable", uncancellable),
                new Search(),
                new Boastful(),
                new Ticket(1),
                new Tickets(List.of(new Ticket(1))),
                Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {CompletionStage.class},
                        (proxy, method, arguments) -> null));
    }

    @TestFactory
    Stream<DynamicTest> findsTheOutcomeOf() {
        SettableFuture<Ref> set = SettableFuture.create();
        set.set(A);
        SettableFuture<Ref> failed = SettableFuture.create();
        failed.setException(new JdkTypesTest.Refused());
        Search search = new Search();
        search.invoke();
        Search failedSearch = new Search();
        failedSearch.completeExceptionally(new JdkTypesTest.Refused());
        Boastful boastful = new Boastful();
        boastful.complete(A);
        return eachFinds(
                List.of(A),
                set,
                shape("Guava's, failed", failed),
                com.google.common.util.concurrent.Futures.immediateFuture(A),
                Promise.successful(A),
                io.vavr.concurrent.Future.failed(new JdkTypesTest.Refused()),
                netty().setSuccess(A),
                shape("Netty's, failed", netty().setFailure(new JdkTypesTest.Refused())),
                ImmediateEventExecutor.INSTANCE.newSucceededFuture(A),
                search,
                failedSearch,
                boastful);
    }

    @TestFactory
    Stream<DynamicTest> seesNothingAmissIn() {
        SettableFuture<Ref> cancelled = SettableFuture.create();
        cancelled.cancel(false);
        return eachFinds(List.of(), cancelled, netty().setSuccess(null), scala.concurrent.Future.never$.MODULE$);
    }

    @Test
    void onlyNamingAFutureTypePassesItOver() {
        assertThat(trace(tracer(100, "io.drl.*").newWalk(), new Ticket(1)).blindSpot())
                .isNotNull();
        for (Class<?> named : List.of(Ticket.class, Future.class)) {
            assertThat(trace(tracer(100, named.getName()).newWalk(), new Ticket(1))
                            .blindSpot())
                    .isNull();
        }
    }

    private static DefaultPromise<Ref> netty() {
        return new DefaultPromise<>(ImmediateEventExecutor.INSTANCE);
    }
}
