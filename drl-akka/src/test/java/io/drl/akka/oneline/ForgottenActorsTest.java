package io.drl.akka.oneline;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.SpawnProtocol;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.pubsub.Topic;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import io.drl.akka.DRL;
import io.drl.akka.support.Crash;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes. */
class ForgottenActorsTest extends OneLineScenario {
    private static final int JOBS = 50;

    private record Job(int id, ActorRef<Integer> replyTo) {}

    private static final class Worker extends AbstractBehavior<Job> {
        Worker(ActorContext<Job> context) {
            super(context);
        }

        @Override
        public Receive<Job> createReceive() {
            return newReceiveBuilder()
                    .onMessage(Job.class, ForgottenActorsTest::answer)
                    .onSignal(Terminated.class, signal -> this)
                    .build();
        }
    }

    private static Behavior<Job> answer(Job job) {
        job.replyTo().tell(job.id());
        return Behaviors.same();
    }

    enum Style {
        FUNCTION,
        BUILDER,
        OBJECT;

        Behavior<Job> create() {
            return switch (this) {
                case FUNCTION -> Behaviors.receiveMessage(ForgottenActorsTest::answer);
                case BUILDER ->
                    Behaviors.receive(Job.class)
                            .onAnyMessage(ForgottenActorsTest::answer)
                            .build();
                case OBJECT -> Behaviors.setup(Worker::new);
            };
        }

        List<Behavior<Job>> layered() {
            return List.of(
                    create(),
                    Behaviors.supervise(create()).onFailure(SupervisorStrategy.restart()),
                    Behaviors.withTimers(timers -> create()),
                    Behaviors.withStash(10, stash -> create()),
                    Behaviors.logMessages(create()),
                    Behaviors.withMdc(Job.class, Map.of("key", "value"), create()));
        }
    }

    private void run(ActorRef<Job> service) {
        TestProbe<Integer> client = kit.createTestProbe();
        IntStream.range(0, JOBS).forEach(id -> service.tell(new Job(id, client.getRef())));
        assertThat(client.receiveSeveralMessages(JOBS)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource
    void aNamedActorForEachRequest(Style style) {
        run(start(Behaviors.receive((context, job) -> {
            List<Behavior<Job>> workers = style.layered();
            context.spawn(workers.get(job.id() % workers.size()), "job-" + job.id())
                    .tell(job);
            context.spawn(style.create(), "never-used-" + job.id());
            return Behaviors.same();
        })));
        assertLeft();
        assertThat(stats().traces()).isZero();
    }

    private record Ended(ActorRef<Job> worker) {}

    enum Watch {
        PLAIN,
        WITH_MESSAGE,
        WITH_THE_CHILDS_REFERENCE
    }

    @ParameterizedTest
    @EnumSource
    void aParentThatWatchesHearsNothing(Watch watch) {
        Behavior<Object> service = Behaviors.receive(
                (context, message) -> {
                    if (!(message instanceof Job job)) {
                        return noting(message);
                    }
                    ActorRef<Job> worker = context.spawn(Style.OBJECT.create(), "job-" + job.id());
                    if (watch != Watch.PLAIN) {
                        context.watchWith(worker, watch == Watch.WITH_MESSAGE ? "ended" : new Ended(worker));
                    } else {
                        context.watch(worker);
                    }
                    worker.tell(job);
                    return Behaviors.same();
                },
                (context, signal) -> noting(signal));
        ActorRef<Object> parent = start(service);
        run(parent.narrow());
        assertLeft();
        parent.tell("last");
        awaitNotes("last");
        assertThat(notes()).containsExactly("last");
    }

    private static final class Request extends AbstractBehavior<Object> {
        private final ActorRef<Integer> own;
        private final Job job;

        Request(ActorContext<Object> context, Job job, ActorRef<Job> backEnd) {
            super(context);
            this.job = job;
            own = job.id() % 2 == 0 ? context.getSelf().narrow() : context.messageAdapter(Integer.class, this::adapt);
            backEnd.tell(new Job(job.id(), own));
        }

        private Object adapt(Integer id) {
            return id;
        }

        @Override
        public Receive<Object> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(any -> {
                        job.replyTo().tell(own.path().name().isEmpty() ? -1 : job.id());
                        return this;
                    })
                    .build();
        }
    }

    @Test
    void anActorThatKeepsItsOwnReferenceOrAdapter() {
        run(start(Behaviors.setup(context -> {
            ActorRef<Job> backEnd = context.spawn(Style.FUNCTION.create(), "back-end");
            return Behaviors.receiveMessage(job -> {
                context.spawn(Behaviors.setup(own -> new Request(own, job, backEnd)), "request-" + job.id());
                return Behaviors.same();
            });
        })));
        assertLeft("back-end");
    }

    /** Keeps and watches every reference that it is sent, and answers jobs. */
    private static Behavior<Object> member(List<ActorRef<?>> known) {
        return Behaviors.receive((context, message) -> {
            if (message instanceof ActorRef<?> other) {
                known.add(other);
                context.watchWith(other, List.of(other, known.size(), context));
            } else {
                answer((Job) message);
            }
            return Behaviors.same();
        });
    }

    private static Behavior<Object> session() {
        return Behaviors.setup(context -> {
            ActorRef<Object> first = context.spawn(member(new ArrayList<>()), "first");
            ActorRef<Object> second = context.spawn(member(new ArrayList<>()), "second");
            List.of(second, context.getSelf()).forEach(first::tell);
            List.of(first, context.getSelf()).forEach(second::tell);
            context.watch(first);
            context.watchWith(second, second);
            return Behaviors.receiveMessage(job -> {
                (job.hashCode() % 2 == 0 ? first : second).tell(job);
                return Behaviors.same();
            });
        });
    }

    @Test
    void aSessionWhoseMembersKeepAndWatchEachOther() {
        long before = stats().collectedActors();
        run(start(Behaviors.receive((context, job) -> {
            context.spawn(session(), "session-" + job.id()).tell(job);
            return Behaviors.same();
        })));
        assertLeft();
        assertThat(stats().collectedActors() - before).isEqualTo(3 * JOBS);
    }

    @Test
    void anActorThatHasBeenRestartedWithABackOff() {
        Behavior<String> failing =
                Behaviors.setup(context -> Behaviors.supervise(Behaviors.<String>receiveMessage(message -> {
                            if (message.equals("fail")) {
                                throw new Crash();
                            }
                            return noting(context.getSelf().path().name());
                        }))
                        .onFailure(SupervisorStrategy.restartWithBackoff(Duration.ofMillis(1), Duration.ofMillis(1), 0)
                                .withResetBackoffAfter(Duration.ofHours(1))
                                .withLoggingEnabled(false)));
        forgotten("parent", Behaviors.setup(context -> {
            List.of("fail", "work").forEach(context.spawn(failing, "failing")::tell);
            return Behaviors.empty();
        }));
        awaitNotes("failing");
        assertLeft();
    }

    @Test
    void aPoolOnceItsOwnerForgetsIt() {
        AtomicReference<ActorRef<Job>> pool = new AtomicReference<>();
        start(Behaviors.<String>receive((context, any) -> {
                    pool.set(context.spawn(Routers.pool(2, Style.OBJECT.create()), "pool"));
                    return Behaviors.same();
                }))
                .tell("spawn");
        assertLeft("pool", "pool/$a", "pool/$b");
        run(pool.getAndSet(null));
        assertLeft();
    }

    @Test
    void aGroupRouterOnceItHasPassedOnItsMessages() {
        ServiceKey<Job> key = ServiceKey.create(Job.class, "workers");
        TestProbe<Receptionist.Registered> registered = kit.createTestProbe();
        ActorRef<Job> service = start(Behaviors.setup(context -> {
            ActorRef<Job> worker = context.spawn(Style.FUNCTION.create(), "worker");
            context.getSystem().receptionist().tell(Receptionist.register(key, worker, registered.getRef()));
            return Behaviors.receiveMessage(job -> {
                Behavior<Job> router = Routers.group(key);
                context.spawnAnonymous(
                                job.id() % 2 == 0
                                        ? router
                                        : Behaviors.supervise(router).onFailure(SupervisorStrategy.restart()))
                        .tell(job);
                return Behaviors.same();
            });
        }));
        registered.receiveMessage();
        run(service);
        assertLeft("worker");
    }

    @Test
    void aTopicOnceItHasNoSubscribers() {
        TestProbe<String> subscriber = kit.createTestProbe();
        forgotten("news", Topic.create(String.class, "news"));
        assertLeft();
        start(Behaviors.<String>receive((context, any) -> {
                    context.spawn(Topic.create(String.class, "news"), "news")
                            .tell(Topic.subscribe(subscriber.getRef()));
                    return Behaviors.same();
                }))
                .tell("spawn");
        assertLeft("news");
        send("news", Topic.publish("extra"));
        subscriber.expectMessage("extra");
        send("news", Topic.unsubscribe(subscriber.getRef()));
        assertLeft();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "request"})
    void whatSpawnProtocolStarts(String name) {
        ActorRef<SpawnProtocol.Command> spawner = start(SpawnProtocol.create());
        TestProbe<Integer> client = kit.createTestProbe();
        for (int id = 0; id < JOBS; id++) {
            AskPattern.<SpawnProtocol.Command, ActorRef<Job>>ask(
                            spawner,
                            replyTo -> new SpawnProtocol.Spawn<>(Style.OBJECT.create(), name, Props.empty(), replyTo),
                            Patience.LIMIT,
                            kit.scheduler())
                    .toCompletableFuture()
                    .join()
                    .tell(new Job(id, client.getRef()));
            client.expectMessage(id);
        }
        assertLeft();
    }

    @Test
    void whatAnyThreadStartsWithDrlSpawn() {
        TestProbe<Integer> client = kit.createTestProbe();
        IntStream.range(0, JOBS)
                .parallel()
                .forEach(id -> DRL.spawn(kit.system(), session()).tell(new Job(id, client.getRef())));
        assertThat(client.receiveSeveralMessages(JOBS)).doesNotHaveDuplicates();
        List<ActorRef<Job>> kept = new ArrayList<>(List.of(DRL.spawn(kit.system(), Style.OBJECT.create())));
        top = kept.get(0).path().parent();
        assertLeft(kept.get(0).path().name());
        assertThat(stats().rootActors()).isZero();
        run(kept.remove(0));
        assertLeft();
    }
}
