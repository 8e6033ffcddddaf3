package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.capturing;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.eachIsBlind;
import static io.drl.akka.internal.trace.Fixture.trace;
import static io.drl.akka.internal.trace.Fixture.tracer;
import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.ServiceKey;
import akka.japi.Pair;
import akka.pattern.StatusReply;
import akka.stream.Materializer;
import akka.util.ByteString;
import akka.util.Timeout;
import io.drl.akka.internal.trace.Fixture.Ref;
import io.drl.akka.internal.trace.Fixture.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import scala.Option;
import scala.Tuple3;
import scala.collection.immutable.LazyList;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;
import scala.concurrent.Promise;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;
import scala.util.Failure;
import scala.util.Left;
import scala.util.Success;

class ScalaAndAkkaTest {
    private static final ActorTestKit KIT = ActorTestKit.create();

    /** A behavior class, whose handlers Akka keeps in a chain of its own. */
    static final class Holder extends AbstractBehavior<Object> {
        private final Runnable holder;

        Holder(ActorContext<Object> context, Runnable holder) {
            super(context);
            this.holder = holder;
        }

        @Override
        public Receive<Object> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(message -> {
                        holder.run();
                        return this;
                    })
                    .build();
        }
    }

    @AfterAll
    static void shutDown() {
        KIT.shutdownTestKit();
    }

    @TestFactory
    Stream<DynamicTest> findsARefIn() {
        List<Object> many = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
        many.add(A);
        var buffer = CollectionConverters.asScala(many);
        var map = CollectionConverters.asScala(Map.of(1, 1, 2, 2, 3, 3, 4, 4, 5, A));
        return eachFinds(
                List.of(A),
                buffer,
                buffer.toList(),
                buffer.toVector(),
                buffer.toSet(),
                buffer.toList().iterator(),
                scala.collection.mutable.ArrayBuffer.from(buffer),
                scala.collection.mutable.HashSet.from(buffer),
                scala.collection.immutable.Queue.from(buffer),
                scala.collection.immutable.HashMap.from(map),
                scala.collection.mutable.LinkedHashMap.from(map),
                scala.collection.concurrent.TrieMap.from(map),
                CollectionConverters.asJava(buffer.toList()),
                Option.apply(A),
                new Success<>(A),
                new Failure<>(new JdkTypesTest.Refused()),
                new Left<>(A),
                new Tuple3<>(1, "a", A),
                Future.successful(A),
                Future.successful(1).map(one -> A, ExecutionContext.fromExecutor(Runnable::run)),
                Pair.create(1, A),
                StatusReply.success(A),
                StatusReply.error(new JdkTypesTest.Refused()));
    }

    @TestFactory
    Stream<DynamicTest> cannotSeeInto() {
        return eachIsBlind(
                Promise.apply(),
                Promise.apply().future().map(value -> value, ExecutionContext.fromExecutor(Runnable::run)),
                FutureConverters.asJava(Promise.apply().future()));
    }

    @Test
    void findsARefInALazyListWithoutForcingIt() {
        AtomicInteger forced = new AtomicInteger();
        Ref ref = A;
        assertFinds(LazyList.continually(() -> forced.addAndGet(ref.id())), A);
        assertThat(forced).hasValue(0);
    }

    @TestFactory
    Stream<DynamicTest> seesNothingAmissIn() {
        ActorSystem<Void> system = KIT.system();
        TestProbe<String> probe = KIT.createTestProbe();
        return eachFinds(
                List.of(),
                KIT,
                probe,
                probe.getRef(),
                probe.getRef().path(),
                Adapter.toClassic(probe.getRef()),
                system,
                system.classicSystem(),
                system.address(),
                system.scheduler(),
                system.executionContext(),
                system.dispatchers(),
                system.settings(),
                system.log(),
                system.receptionist(),
                system.scheduler().scheduleOnce(Duration.ofDays(1), () -> {}, system.executionContext()),
                ActorRefResolver.get(system),
                Materializer.matFromSystem(system),
                Done.done(),
                ByteString.fromString("a").concat(ByteString.fromString("b")),
                StatusReply.error("no"),
                Timeout.create(Duration.ofSeconds(1)),
                Props.empty().withDispatcherDefault(),
                ServiceKey.create(String.class, "key"),
                Behaviors.empty(),
                Behaviors.stopped());
    }

    @TestFactory
    Stream<DynamicTest> findsARefInABehaviorBeforeAndAfterItStarts() {
        Runnable holder = capturing(A);
        Behavior<Object> holding = Behaviors.receiveMessage(message -> {
            holder.run();
            return Behaviors.same();
        });
        Behavior<Object> forgetting = Behaviors.setup(context -> {
            holder.run();
            return Behaviors.ignore();
        });
        SupervisorStrategy backoff =
                SupervisorStrategy.restartWithBackoff(Duration.ofSeconds(1), Duration.ofSeconds(2), 0);
        Map<String, Behavior<Object>> behaviors = Map.of(
                "function", holding,
                "class", Behaviors.setup(context -> new Holder(context, holder).createReceive()),
                "builder",
                        Behaviors.receive(Object.class)
                                .onMessage(String.class, text -> holding)
                                .build(),
                "timers",
                        Behaviors.withTimers(timers ->
                                Behaviors.receiveMessage(m -> timers.isTimerActive(m) ? holding : forgetting)),
                "logged", Behaviors.logMessages(holding),
                "with MDC", Behaviors.withMdc(Object.class, Map.of("a", "b"), holding),
                "restart", Behaviors.supervise(forgetting).onFailure(SupervisorStrategy.restart()),
                "back-off", Behaviors.supervise(forgetting).onFailure(backoff),
                "stash",
                        Behaviors.withStash(1, stash -> {
                            stash.stash(holder);
                            return Behaviors.receiveMessage(message -> stash.unstashAll(Behaviors.ignore()));
                        }));
        return behaviors.entrySet().stream()
                .map(entry -> DynamicTest.dynamicTest(entry.getKey(), () -> {
                    assertFinds(entry.getValue(), A);
                    Result started = traceStarted(entry.getValue());
                    assertThat(started.blindSpot()).as(entry.getKey()).isNull();
                    assertThat(started.found()).as(entry.getKey()).containsExactly(A);
                }));
    }

    /** Traces in the actor's turn, passing over Akka's context as the collector passes over its own. */
    private static Result traceStarted(Behavior<Object> behavior) {
        Walk walk = tracer(10_000, "akka.actor.typed.internal.adapter.ActorContextAdapter")
                .newWalk();
        TestProbe<Result> results = KIT.createTestProbe();
        KIT.spawn(Behaviors.<Object>setup(context -> {
            results.getRef().tell(trace(walk, Behavior.start(behavior, context)));
            return Behaviors.stopped();
        }));
        return results.receiveMessage(Duration.ofSeconds(30));
    }
}
