package io.drl.sample.serve;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import io.drl.akka.DRL;
import io.drl.sample.serve.plain.PlainShop;

/** A running shop, in an actor system of its own, and its customers. */
record Service(ActorSystem<?> system, Customers customers) implements AutoCloseable {
    /** The shop and its discounts. */
    static final int PERMANENT_ACTORS = 2;

    static Service start(Style style, String name, boolean leak) {
        if (style == Style.REFOBS) {
            ActorSystem<Shop.Order> system = ActorSystem.create(Shop.create(leak), name);
            return new Service(system, Customers.of(system));
        }
        Behavior<PlainShop.Order> shop = PlainShop.create(leak);
        ActorSystem<PlainShop.Order> system =
                style == Style.PLAIN ? ActorSystem.create(shop, name) : ActorSystem.create(DRL.setupAll(shop), name);
        return new Service(system, Customers.ofPlain(system));
    }

    long alive() {
        return ActorTree.size(system);
    }

    @Override
    public void close() {
        system.terminate();
        system.getWhenTerminated().toCompletableFuture().join();
    }
}
