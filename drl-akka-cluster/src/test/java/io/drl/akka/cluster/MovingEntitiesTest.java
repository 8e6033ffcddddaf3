package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityContext;
import akka.cluster.sharding.typed.javadsl.EntityRef;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Tree;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The first node starts an actor for each request, whose entity is passivated or moves meanwhile. */
class MovingEntitiesTest {
    private static final String SETTINGS = OneLineScenario.SETTINGS + """
            drl.setup-all.ignore-look-ups-in = ["io.drl.akka.*"]
            akka.log-dead-letters = off
            akka.cluster.sharding {
              retry-interval = 100 ms
              rebalance-interval = 200 ms
              waiting-for-state-timeout = 60 s
              number-of-shards = 6
              least-shard-allocation-strategy { rebalance-absolute-limit = 6, rebalance-relative-limit = 1.0 }
              distributed-data.gossip-interval = 100 ms
            }
            akka.persistence.journal.plugin = shared-journal
            akka.persistence.snapshot-store.plugin = akka.persistence.no-snapshot-store
            shared-journal.class = io.drl.akka.cluster.SharedJournal
            """;
    private static final EntityTypeKey<Order> FLEETING = EntityTypeKey.create(Order.class, "Fleeting");
    private static final EntityTypeKey<Order> STORING = EntityTypeKey.create(Order.class, "Storing");
    private static final int ENTITIES = 12;
    private static final Duration PACE = Duration.ofMillis(10);

    /** The node on which an entity last handled each order. */
    private static final Map<Integer, ActorSystem<?>> HANDLED = new ConcurrentHashMap<>();

    private static final Queue<Integer> ANSWERS = new ConcurrentLinkedQueue<>();
    private static final Set<ActorSystem<?>> REPLAYED_ON = ConcurrentHashMap.newKeySet();

    private static TestCluster cluster;

    private ActorRef<Integer> front;
    private Noise noise;
    private int sent;

    /** With nobody to answer to, it only wakes its entity, or with a negative number has it answer what it stored. */
    record Order(int number, ActorRef<Answer> plain, Refob<Answer> refob) implements Wire {
        boolean isRequest() {
            return plain != null || refob != null;
        }

        void answer(ActorSystem<?> node) {
            HANDLED.put(number, node);
            if (plain != null) {
                plain.tell(new Answer(number));
            } else if (refob != null) {
                refob.tell(new Answer(number));
            }
        }
    }

    record Answer(int number) implements Wire {}

    /** It asks to be passivated after each order, so the next ones often wait in its shard's buffer. */
    private static Behavior<Order> fleeting(EntityContext<Order> entity) {
        return DRL.setupAll(Behaviors.receive((context, order) -> {
            order.answer(context.getSystem());
            entity.getShard().tell(new ClusterSharding.Passivate<>(context.getSelf()));
            return Behaviors.same();
        }));
    }

    private static Behavior<Order> storing(EntityContext<Order> entity) {
        PersistenceId id = PersistenceId.of(STORING.name(), entity.getEntityId());
        return DRL.setupAll(Behaviors.setup(context -> new EventSourcedBehavior<Order, Order, List<Order>>(id) {
            @Override
            public List<Order> emptyState() {
                return List.of();
            }

            @Override
            public CommandHandler<Order, Order, List<Order>> commandHandler() {
                return (stored, order) -> {
                    if (order.isRequest()) {
                        return Effect().persist(order).thenRun(() -> HANDLED.put(order.number(), context.getSystem()));
                    } else if (order.number() < 0) {
                        stored.forEach(each -> each.answer(context.getSystem()));
                    } else if (!stored.isEmpty()) {
                        REPLAYED_ON.add(context.getSystem());
                    }
                    return Effect().none();
                };
            }

            @Override
            public EventHandler<List<Order>, Order> eventHandler() {
                return (stored, order) ->
                        Stream.concat(stored.stream(), Stream.of(order)).toList();
            }
        }));
    }

    @BeforeAll
    static void startCluster() {
        cluster = new TestCluster(2, SETTINGS);
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
        HANDLED.clear();
        REPLAYED_ON.clear();
    }

    @BeforeEach
    void listen() {
        HANDLED.clear();
        ANSWERS.clear();
        noise = new Noise();
    }

    @AfterEach
    void checkThatNoMessageCameTooLate() {
        noise.close();
        cluster.kit(0).stop(front, Patience.LIMIT);
        assertThat(cluster.drl(0).stats().deadLettersToCollectedActors()).isZero();
    }

    private static void host(int node, EntityTypeKey<Order> type) {
        ClusterSharding.get(cluster.system(node))
                .init(Entity.of(type, entity -> type.equals(FLEETING) ? fleeting(entity) : storing(entity)));
    }

    private static EntityRef<Order> entity(EntityTypeKey<Order> type, int number) {
        return ClusterSharding.get(cluster.system(0)).entityRefFor(type, "e" + Math.floorMod(number / 2, ENTITIES));
    }

    private static boolean hasRefob(int number) {
        return number % 2 == 1;
    }

    private void serve(EntityTypeKey<Order> type) {
        cluster.running().forEach(node -> host(node, type));
        front = cluster.kit(0).spawn(DRL.setupAll(Behaviors.receive((context, number) -> {
            if (hasRefob(number)) {
                DRL.context(context).spawn(withRefob(type, number), "request-" + number);
            } else {
                context.spawn(withPlainReference(type, number), "request-" + number);
            }
            return Behaviors.same();
        })));
    }

    private static Behavior<Answer> withRefob(EntityTypeKey<Order> type, int number) {
        return DRL.setup(ctx -> {
            Refob.external(entity(type, number)).tell(new Order(number, null, ctx.getSelf()));
            return waiting();
        });
    }

    private static Behavior<Answer> withPlainReference(EntityTypeKey<Order> type, int number) {
        return Behaviors.setup(context -> {
            entity(type, number).tell(new Order(number, context.getSelf(), null));
            return waiting();
        });
    }

    private static Behavior<Answer> waiting() {
        return Behaviors.receiveMessage(answer -> {
            ANSWERS.add(answer.number());
            return Behaviors.same();
        });
    }

    private void send(int count) {
        for (int i = 0; i < count; i++) {
            front.tell(sent++);
        }
    }

    private void sendUntil(String what, BooleanSupplier condition) {
        await(what).pollInterval(PACE).until(() -> {
            send(2);
            return condition.getAsBoolean();
        });
    }

    /** Each order that an entity has handled is answered once, and no request stays but these. */
    private void assertAnsweredAndGone(IntPredicate mayStay) {
        await("the answers and the tree, with the JVM collecting")
                .pollInterval(Duration.ofMillis(100))
                .untilAsserted(() -> {
                    System.gc();
                    assertThat(ANSWERS.stream().sorted().toList())
                            .isEqualTo(HANDLED.keySet().stream().sorted().toList());
                    assertThat(Tree.below(cluster.system(0), front.path()))
                            .as(() -> cluster.drl(0).topRetainers(3))
                            .allMatch(name -> mayStay.test(Integer.parseInt(name.replaceAll("\\D", ""))));
                });
    }

    @Test
    void passivationAndRebalancingLoseOnlyWhatNoEntityGotAndLeaveNoGarbage() {
        serve(FLEETING);
        send(8 * ENTITIES);
        await("every answer").until(() -> ANSWERS.size() == sent);

        int guest = cluster.join();
        host(guest, FLEETING);
        sendUntil("a shard to move", () -> HANDLED.containsValue(cluster.system(guest)));
        cluster.system(guest).terminate();
        sendUntil(
                "its node to leave",
                () -> cluster.system(guest).whenTerminated().isCompleted());
        cluster.leave(guest);

        int moved = sent;
        // Shards may still be moving between the nodes that are left, so no single order is sure to arrive.
        sendUntil(
                "every entity to answer both kinds again",
                () -> ANSWERS.stream()
                                .filter(number -> number >= moved)
                                .map(number -> number % (2 * ENTITIES))
                                .distinct()
                                .count()
                        == 2 * ENTITIES);
        // A shard drops its buffers when it moves, and a refob in a message that no actor got keeps its actor.
        assertAnsweredAndGone(number -> hasRefob(number) && !HANDLED.containsKey(number));
    }

    @Test
    void anEntityAnswersWhatItPersistedAfterAReplayOnAnotherNode() {
        serve(STORING);
        send(2 * ENTITIES);
        await("the events").until(() -> HANDLED.size() == sent);

        int guest = cluster.join();
        host(guest, STORING);
        await("a shard to move").pollInterval(PACE).until(() -> {
            IntStream.range(0, ENTITIES)
                    .forEach(each -> entity(STORING, 2 * each).tell(new Order(0, null, null)));
            return REPLAYED_ON.contains(cluster.system(guest));
        });
        awaitTheEndOfALaterLease();

        await("the answers").pollInterval(Duration.ofMillis(100)).untilAsserted(() -> {
            IntStream.range(0, sent)
                    .filter(number -> !ANSWERS.contains(number))
                    .forEach(number -> entity(STORING, number).tell(new Order(-1, null, null)));
            assertThat(Set.copyOf(ANSWERS)).hasSize(sent);
        });
        assertThat(HANDLED).containsValue(cluster.system(guest));
        cluster.leave(guest);
    }

    /** That shows that the collections could have found the requests whose entities have stopped. */
    private void awaitTheEndOfALaterLease() {
        ActorRef<Order> sink = cluster.resolve(cluster.kit(1).<Order>spawn(Behaviors.ignore()), 1, 0);
        AtomicBoolean lent = new AtomicBoolean();
        ActorRef<Void> parent = cluster.kit(0).spawn(DRL.setupAll(Behaviors.<Void>setup(context -> {
            context.spawnAnonymous(Behaviors.<Answer>setup(canary -> {
                sink.tell(new Order(0, canary.getSelf(), null));
                lent.set(true);
                return waiting();
            }));
            return Behaviors.ignore();
        })));
        await("the canary's end").pollInterval(Duration.ofMillis(60)).until(() -> {
            System.gc();
            return lent.get() && Tree.below(cluster.system(0), parent.path()).isEmpty();
        });
    }
}
