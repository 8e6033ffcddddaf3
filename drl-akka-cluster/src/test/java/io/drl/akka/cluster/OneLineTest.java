package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorPath;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.RecipientRef;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityRef;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.cluster.typed.ClusterSingleton;
import akka.cluster.typed.SingletonActor;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.support.Logs;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Tree;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plain Akka programs under {@code DRL.setupAll} on one node, which another node talks to. */
class OneLineTest {
    /** The tests here use paths, which would keep every named actor. */
    private static final String SETTINGS = OneLineScenario.SETTINGS + """
            drl.setup-all.ignore-look-ups-in += "io.drl.akka.cluster.*"
            akka.cluster.sharding { role = host, retry-interval = 100 ms, waiting-for-state-timeout = 60 s }
            akka.cluster.singleton.role = host
            akka.cluster.singleton-proxy { role = host, singleton-identification-interval = 100 ms }
            """;

    private static final int CLIENT = 0;
    private static final int HOST = 1;
    private static final int COLLECTIONS = 3;

    private static TestCluster cluster;

    private Noise noise;
    private Logs logs;
    private TestProbe<Answer> answers;

    enum Task {
        ANSWER,
        SPAWN,
        REQUEST,
        PASSIVATE,
        STOP
    }

    record Order(Task task, ActorRef<Answer> replyTo) implements Wire {}

    /** @param count of the orders that this incarnation has had */
    record Answer(ActorRef<Order> from, int count) implements Wire {}

    @BeforeAll
    static void startCluster() {
        cluster = new TestCluster(1, SETTINGS);
        cluster.join(common -> {
            ActorSystem<Order> system = ActorSystem.create(
                    DRL.setupAll(Behaviors.<Order>setup(context -> {
                        context.spawn(worker(), "service");
                        return worker();
                    })),
                    TestCluster.NAME,
                    ConfigFactory.load(ConfigFactory.parseString("akka.cluster.roles = [host]")
                            .withFallback(common)));
            return ActorTestKit.create(system);
        });
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    @BeforeEach
    void listen() {
        noise = new Noise();
        logs = new Logs();
        answers = cluster.kit(CLIENT).createTestProbe();
    }

    @AfterEach
    void checkThatNothingWentWrong() {
        try {
            for (int node : cluster.running()) {
                logs.assertNothingElse(cluster.system(node));
                assertThat(cluster.drl(node).stats().deadLettersToCollectedActors())
                        .isZero();
            }
        } finally {
            logs.close();
            noise.close();
        }
    }

    @Test
    void anEntityLosesItsForgottenChildrenAndStillPassivates() {
        EntityTypeKey<Order> type = EntityTypeKey.create(Order.class, "Account");
        for (int node : List.of(HOST, CLIENT)) {
            ClusterSharding.get(cluster.system(node))
                    .init(Entity.of(
                                    type,
                                    entity -> DRL.setupAll(worker(
                                            self -> entity.getShard().tell(new ClusterSharding.Passivate<>(self)))))
                            .withRole("host")
                            .withStopMessage(new Order(Task.STOP, null)));
        }
        EntityRef<Order> entity = ClusterSharding.get(cluster.system(CLIENT)).entityRefFor(type, "a");
        ActorRef<Order> first = assertLosesItsChildrenAndAnswers(entity);

        order(entity, Task.PASSIVATE);
        answers.expectTerminated(first, Patience.LIMIT);
        assertThat(assertLosesItsChildrenAndAnswers(entity)).isNotEqualTo(first);
    }

    @Test
    void aSingletonLosesItsForgottenChildren() {
        SingletonActor<Order> singleton = SingletonActor.of(DRL.setupAll(worker()), "one");
        ClusterSingleton.get(cluster.system(HOST)).init(singleton);
        assertLosesItsChildrenAndAnswers(
                ClusterSingleton.get(cluster.system(CLIENT)).init(singleton));
    }

    @Test
    void anotherNodeReachesTheGuardiansFirstChildByItsPathWhileLaterOnesGo() {
        ActorRef<Order> remote = ActorRefResolver.get(cluster.system(CLIENT))
                .resolveActorRef(cluster.system(HOST).address() + "/user");
        order(remote, Task.SPAWN);
        assertLeft(cluster.system(HOST).path(), "service");

        cluster.system(CLIENT)
                .classicSystem()
                .actorSelection(cluster.system(HOST).address() + "/user/service")
                .tell(new Order(Task.ANSWER, answers.ref()), akka.actor.ActorRef.noSender());
        assertThat(answers.receiveMessage(Patience.LIMIT).from().path().name()).isEqualTo("service");
    }

    @Test
    void aRequestWhoseReferenceWentToAnotherNodeGetsItsLateAnswer() {
        ActorRef<Order> top = cluster.kit(HOST).spawn(DRL.setupAll(worker()));
        ActorRef<Order> remote = cluster.resolve(top, HOST, CLIENT);
        // These children go, which shows that the collections could have found the request.
        order(remote, Task.SPAWN);
        ActorRef<Order> request = order(remote, Task.REQUEST).from();
        assertThat(request.path().address()).isEqualTo(cluster.system(HOST).address());
        assertLeft(top.path(), "request");

        assertThat(order(request, Task.ANSWER)).isEqualTo(new Answer(request, 2));
    }

    private ActorRef<Order> assertLosesItsChildrenAndAnswers(RecipientRef<Order> front) {
        Answer first = order(front, Task.SPAWN);
        assertThat(first.count()).isOne();
        ActorPath path = cluster.resolve(first.from(), CLIENT, HOST).path();
        assertLeft(path);
        assertThat(order(front, Task.ANSWER)).isEqualTo(new Answer(first.from(), 2));
        return first.from();
    }

    /** Sends an order and takes its answer, both on the client's node. */
    private Answer order(RecipientRef<Order> target, Task task) {
        target.tell(new Order(task, answers.ref()));
        return answers.receiveMessage(Patience.LIMIT);
    }

    /** The host's tree below this actor comes down to these, which then outlast further collections. */
    private static void assertLeft(ActorPath top, String... relative) {
        await("the tree, with the JVM collecting").untilAsserted(() -> collectAndExpect(top, relative));
        for (int i = 0; i < COLLECTIONS; i++) {
            collectAndExpect(top, relative);
        }
    }

    private static void collectAndExpect(ActorPath top, String[] relative) {
        DRL drl = cluster.drl(HOST);
        drl.collectNow();
        System.gc();
        drl.collectNow();
        assertThat(Tree.below(cluster.system(HOST), top))
                .as(() -> drl.topRetainers(3))
                .containsExactlyInAnyOrder(relative);
    }

    private static Behavior<Order> worker() {
        return worker(self -> {});
    }

    /** An actor that keeps its own reference, so that only a trace of the cycle finds it. */
    private static Behavior<Order> worker(Consumer<ActorRef<Order>> passivate) {
        return Behaviors.setup(context -> working(context, context.getSelf(), passivate, 1));
    }

    private static Behavior<Order> working(
            ActorContext<Order> context, ActorRef<Order> self, Consumer<ActorRef<Order>> passivate, int count) {
        return Behaviors.receiveMessage(order -> {
            switch (order.task()) {
                case ANSWER -> {}
                case SPAWN -> {
                    context.spawn(worker(), "job");
                    context.spawnAnonymous(worker());
                }
                case REQUEST -> {
                    context.spawn(worker(), "request").tell(new Order(Task.ANSWER, order.replyTo()));
                    return Behaviors.same();
                }
                case PASSIVATE -> passivate.accept(self);
                case STOP -> {
                    return Behaviors.stopped();
                }
            }
            order.replyTo().tell(new Answer(self, count));
            return working(context, self, passivate, count + 1);
        });
    }
}
