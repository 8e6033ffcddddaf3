package io.drl.sample.serve;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.sample.serve.plain.PlainShop;
import io.drl.sample.serve.sharded.Account;
import io.drl.sample.serve.sharded.Front;

/** Starts a node of the sharded shop. All nodes are alike. This is the shop's only use of the collector. */
final class ShardedNode {
    private ShardedNode() {}

    /** The node has yet to join a cluster. */
    static ActorSystem<PlainShop.Order> start(Style style, boolean leak) {
        ActorSystem<PlainShop.Order> system = ActorSystem.create(
                in(style, Front.create()), ServeCommand.SYSTEM_NAME, ConfigFactory.load("sharded-shop"));
        ClusterSharding.get(system).init(Entity.of(Account.TYPE, entity -> in(style, Account.create(leak))));
        return system;
    }

    private static <T> Behavior<T> in(Style style, Behavior<T> behavior) {
        return style == Style.PLAIN ? behavior : DRL.setupAll(behavior);
    }
}
