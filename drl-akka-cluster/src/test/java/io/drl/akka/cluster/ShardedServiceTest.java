package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.RecipientRef;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.cluster.typed.ClusterSingleton;
import akka.cluster.typed.SingletonActor;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Logs;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Tree;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A front node starts an actor for each request, which asks a backend on any node and never stops itself. */
class ShardedServiceTest {
    private static final String SETTINGS = OneLineScenario.SETTINGS + """
            drl.setup-all.ignore-look-ups-in = ["io.drl.akka.*"]
            akka.cluster.sharding { retry-interval = 100 ms, waiting-for-state-timeout = 60 s, number-of-shards = 6 }
            akka.cluster.sharding.distributed-data.gossip-interval = 100 ms
            akka.cluster.typed.receptionist.distributed-data.gossip-interval = 100 ms
            akka.cluster.singleton-proxy.singleton-identification-interval = 100 ms
            """;
    private static final EntityTypeKey<Order> TYPE = EntityTypeKey.create(Order.class, "Account");
    private static final ServiceKey<Order> KEY = ServiceKey.create(Order.class, "pricer");
    private static final int FRONT = 1;
    private static final int REQUESTS = 24;

    private static TestCluster cluster;
    private static ActorRef<Order> proxy;
    private static ActorRef<Order> group;
    private static ActorRef<Order> pool;
    private static ActorRef<Order> listed;

    private final Queue<Integer> answers = new ConcurrentLinkedQueue<>();
    private ActorRef<Integer> front;
    private Noise noise;
    private Logs logs;

    enum Backend {
        ENTITY,
        SINGLETON,
        GROUP_ROUTER,
        POOL_ROUTER,
        RECEPTIONIST
    }

    enum Task {
        ANSWER,
        KEEP,
        ANSWER_KEPT,
        STOP
    }

    /** It has a plain reference or a refob to answer to. */
    record Order(Task task, int number, ActorRef<Answer> plain, Refob<Answer> refob) implements Wire {
        void answer() {
            if (plain != null) {
                plain.tell(new Answer(number));
            } else {
                refob.tell(new Answer(number));
            }
        }
    }

    record Answer(int number) implements Wire {}

    private static Behavior<Order> backend() {
        return DRL.setupAll(Behaviors.setup(context -> {
            List<Order> kept = new ArrayList<>();
            return Behaviors.receiveMessage(order -> {
                switch (order.task()) {
                    case ANSWER -> order.answer();
                    // A copy, so that nothing but the entity's own hold keeps a refob.
                    case KEEP -> kept.add(new Order(Task.ANSWER, order.number(), order.plain(), order.refob()));
                    case ANSWER_KEPT -> {
                        kept.forEach(Order::answer);
                        kept.clear();
                    }
                    case STOP -> {
                        return Behaviors.stopped();
                    }
                }
                return Behaviors.same();
            });
        }));
    }

    @BeforeAll
    static void startCluster() {
        cluster = new TestCluster(3, SETTINGS);
        // The oldest comes last: its coordinator asks every node once, and waits out its timeout for one that is not
        // ready.
        for (int node : List.of(2, FRONT, 0)) {
            ClusterSharding.get(cluster.system(node)).init(Entity.of(TYPE, entity -> backend()));
            ActorRef<Order> ledger =
                    ClusterSingleton.get(cluster.system(node)).init(SingletonActor.of(backend(), "ledger"));
            if (node == FRONT) {
                proxy = ledger;
            }
            cluster.system(node)
                    .receptionist()
                    .tell(Receptionist.register(KEY, cluster.kit(node).spawn(backend())));
        }
        TestProbe<Receptionist.Listing> listings = cluster.kit(FRONT).createTestProbe();
        cluster.system(FRONT).receptionist().tell(Receptionist.subscribe(KEY, listings.ref()));
        Set<ActorRef<Order>> all;
        do {
            all = listings.receiveMessage(Patience.LIMIT).getServiceInstances(KEY);
        } while (all.size() < 3);
        listed = all.stream()
                .filter(ref -> ref.path().address().hasGlobalScope())
                .findAny()
                .orElseThrow();
        group = cluster.kit(FRONT).spawn(Routers.group(KEY).withRoundRobinRouting());
        pool = cluster.kit(FRONT).spawn(Routers.pool(2, backend()));
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    @BeforeEach
    void listen() {
        noise = new Noise();
        logs = new Logs();
    }

    @AfterEach
    void checkThatNothingWentWrong() {
        try {
            cluster.kit(FRONT).stop(front, Patience.LIMIT);
            for (int node : cluster.running()) {
                logs.assertNothingElse(cluster.system(node));
            }
        } finally {
            logs.close();
            noise.close();
        }
    }

    private static RecipientRef<Order> target(Backend backend, int number) {
        return switch (backend) {
            case ENTITY -> ClusterSharding.get(cluster.system(FRONT)).entityRefFor(TYPE, "e" + number);
            case SINGLETON -> proxy;
            case GROUP_ROUTER -> group;
            case POOL_ROUTER -> pool;
            case RECEPTIONIST -> listed;
        };
    }

    private Behavior<Answer> waiting(Object kept) {
        Queue<Integer> got = answers;
        return Behaviors.receiveMessage(answer -> {
            got.add(answer.number());
            return waiting(kept);
        });
    }

    private void serve(BiConsumer<ActorContext<Integer>, Integer> spawn) {
        front = cluster.kit(FRONT).spawn(DRL.setupAll(Behaviors.receive((context, number) -> {
            spawn.accept(context, number);
            return Behaviors.same();
        })));
        IntStream.range(0, REQUESTS).forEach(front::tell);
    }

    /** Each request keeps its own reference, or its adapter. */
    private void servePlain(Backend backend, IntFunction<Task> task) {
        serve((parent, number) -> parent.spawn(
                Behaviors.<Answer>setup(context -> {
                    ActorRef<Answer> replyTo =
                            number % 4 < 2 ? context.getSelf() : context.messageAdapter(Answer.class, answer -> answer);
                    target(backend, number).tell(new Order(task.apply(number), number, replyTo, null));
                    return waiting(replyTo);
                }),
                "request-" + number));
    }

    private void serveWithRefobs(Backend backend, IntFunction<Task> task) {
        serve((parent, number) -> DRL.context(parent)
                .spawn(
                        DRL.<Answer>setup(ctx -> {
                            Refob<Answer> replyTo =
                                    number % 4 < 2 ? ctx.getSelf() : ctx.messageAdapter(Answer.class, answer -> answer);
                            Refob.external(target(backend, number))
                                    .tell(new Order(task.apply(number), number, null, replyTo));
                            return waiting(replyTo);
                        }),
                        "request-" + number));
    }

    private void assertLeft(int answered, int left) {
        await("the answers")
                .untilAsserted(() -> assertThat(answers).hasSize(answered).doesNotHaveDuplicates());
        await("the tree, with the JVM collecting")
                .pollInterval(Duration.ofMillis(60))
                .untilAsserted(() -> {
                    System.gc();
                    assertThat(Tree.below(cluster.system(FRONT), front.path()))
                            .as(() -> cluster.drl(FRONT).topRetainers(3))
                            .hasSize(left);
                });
    }

    @ParameterizedTest
    @EnumSource
    void aRequestWithAPlainReferenceGoesOnceItHasItsAnswer(Backend backend) {
        servePlain(backend, number -> Task.ANSWER);
        assertLeft(REQUESTS, 0);
    }

    @ParameterizedTest
    @EnumSource(names = "RECEPTIONIST", mode = EnumSource.Mode.EXCLUDE)
    void soDoesOneWhoseRefobWentThroughAForwarder(Backend backend) {
        serveWithRefobs(backend, number -> Task.ANSWER);
        assertLeft(REQUESTS, 0);
    }

    @Test
    void anEntityThatKeepsThePlainReferenceAnswersMuchLater() {
        servePlain(Backend.ENTITY, ShardedServiceTest::keepOdd);
        assertTheKeptStayUntil(Task.ANSWER_KEPT, REQUESTS);
    }

    @Test
    void soDoesOneThatKeepsTheRefob() {
        serveWithRefobs(Backend.ENTITY, ShardedServiceTest::keepOdd);
        assertTheKeptStayUntil(Task.ANSWER_KEPT, REQUESTS);
    }

    @Test
    void anEntityThatStopsLetsGoOfPlainReferences() {
        servePlain(Backend.ENTITY, ShardedServiceTest::keepOdd);
        assertTheKeptStayUntil(Task.STOP, REQUESTS / 2);
    }

    @Test
    void andOfRefobs() {
        serveWithRefobs(Backend.ENTITY, ShardedServiceTest::keepOdd);
        assertTheKeptStayUntil(Task.STOP, REQUESTS / 2);
    }

    private static Task keepOdd(int number) {
        return number % 2 == 0 ? Task.ANSWER : Task.KEEP;
    }

    /** The others' end shows that the collections could have found these. */
    private void assertTheKeptStayUntil(Task task, int answered) {
        assertLeft(REQUESTS / 2, REQUESTS / 2);
        for (int number = 1; number < REQUESTS; number += 2) {
            target(Backend.ENTITY, number).tell(new Order(task, number, null, null));
        }
        assertLeft(answered, 0);
    }
}
