package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;

import akka.actor.typed.ActorRef;
import akka.actor.typed.RecipientRef;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityRef;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.cluster.typed.ClusterSingleton;
import akka.cluster.typed.SingletonActor;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ShardingTest extends ClusterScenario {
    private static final EntityTypeKey<Act> TYPE = EntityTypeKey.create(Act.class, "Entity");
    private static final List<String> IDS = List.of("a", "b", "c", "d", "e", "f");
    private static final Act STOP = Puppet::stop;

    @Override
    TestCluster nodes() {
        return new TestCluster(2, SharedCluster.SETTINGS + """
                akka.cluster.sharding { retry-interval = 100 ms, rebalance-interval = 200 ms, number-of-shards = 6 }
                akka.cluster.sharding.least-shard-allocation-strategy.rebalance-absolute-limit = 4
                akka.cluster.sharding.distributed-data.gossip-interval = 100 ms
                akka.cluster.sharding.waiting-for-state-timeout = 60 s
                akka.cluster.singleton { hand-over-retry-interval = 100 ms, min-number-of-hand-over-retries = 600 }
                akka.cluster.singleton-proxy.singleton-identification-interval = 100 ms
                akka.cluster.sharding.coordinator-singleton.min-number-of-hand-over-retries = 600
                """);
    }

    @Override
    boolean isShared() {
        return false;
    }

    @Test
    void anEntityIsARootWhoseHoldsEndWithPassivationOrRebalancing() {
        host(0);
        host(1);
        IDS.forEach(id -> furnish(id, entity(id)));
        IDS.forEach(id -> assertStay(id, "child of " + id, "gift for " + id));

        in("a", self -> self.get("shard", Passivator.class).passivate(self));
        assertGo("a", "child of a", "gift for a");
        assertStay("b", "gift for b");

        host(cluster.join());
        String moved = await("a rebalanced entity")
                .until(
                        () -> IDS.stream()
                                .skip(1)
                                .filter(id -> journal.stoppedCount(id) > 0)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertGo("child of " + moved, "gift for " + moved);
        entity(moved).tell(self -> self.note("now on " + self.akka().getSystem().address()));
        awaitNotes("now on " + address(2));
    }

    @Test
    void aSingletonIsARootWhoseHoldsEndWithTheHandOver() {
        singleton(0);
        ActorRef<Act> proxy = singleton(1);
        furnish("singleton", proxy);
        assertStay("child of singleton", "gift for singleton");

        cluster.leave(0);
        assertGo("child of singleton", "gift for singleton");
        proxy.tell(self -> self.note("now on " + self.akka().getSystem().address()));
        awaitNotes("now on " + address(1));
    }

    /** Has a root that is behind a region or proxy keep a child, and a gift from the second node. */
    private void furnish(String role, RecipientRef<Act> front) {
        Refob<Act> replyTo = root(1);
        front.tell(behind -> {
            behind.spawn("garbage of " + role);
            behind.spawnAndKeep("child of " + role);
            Refob<Act> direct = behind.refob();
            replyTo.tell(root -> {
                Refob<Act> gift = root.spawn("gift for " + role);
                direct.tell(it -> it.keep("gift", gift).tell(any -> any.note(role + " has its gift")));
            });
        });
        awaitNotes(role + " has its gift");
        assertGo("garbage of " + role);
    }

    @Untraced
    private record Passivator(ActorRef<ClusterSharding.ShardCommand> shard) {
        void passivate(Puppet entity) {
            shard.tell(new ClusterSharding.Passivate<>(entity.akka().getSelf()));
        }
    }

    private void host(int node) {
        ClusterSharding.get(cluster.system(node))
                .init(Entity.of(
                                TYPE,
                                entity -> Puppet.create(
                                        journal,
                                        entity.getEntityId(),
                                        self -> self.keep("shard", new Passivator(entity.getShard()))))
                        .withStopMessage(STOP));
    }

    private EntityRef<Act> entity(String id) {
        return ClusterSharding.get(cluster.system(0)).entityRefFor(TYPE, id);
    }

    private ActorRef<Act> singleton(int node) {
        return ClusterSingleton.get(cluster.system(node))
                .init(SingletonActor.of(puppet("singleton"), "one").withStopMessage(STOP));
    }
}
