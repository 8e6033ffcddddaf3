package io.drl.sample.serve.sharded;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import io.drl.sample.serve.plain.PlainShop;

/** The guardian. It spawns a {@link Request} for each order, named after the order's number, and forgets it. */
public final class Front {
    private static final int ACCOUNTS = 60;

    private Front() {}

    public static Behavior<PlainShop.Order> create() {
        return Behaviors.receive((context, order) -> {
            var account = ClusterSharding.get(context.getSystem())
                    .entityRefFor(Account.TYPE, "customer-" + order.number() % ACCOUNTS);
            context.spawn(Request.create(order, account), Long.toString(order.number()));
            return Behaviors.same();
        });
    }
}
