package io.drl.sample.serve.sharded;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import io.drl.sample.cluster.Wire;
import java.util.ArrayList;
import java.util.List;

/** A customer's account: the sharded entity. It declines one charge in ten. */
public final class Account extends AbstractBehavior<Account.Charge> {
    public static final EntityTypeKey<Charge> TYPE = EntityTypeKey.create(Charge.class, "Account");
    private static final int CHARGES_PER_DECLINE = 10;

    public record Charge(long cents, ActorRef<Charged> replyTo) implements Wire {}

    public record Charged(boolean paid) implements Wire {}

    private final List<Charge> declined = new ArrayList<>();
    private final boolean leak;
    private long charges;

    private Account(ActorContext<Charge> context, boolean leak) {
        super(context);
        this.leak = leak;
    }

    /** With {@code leak}, it keeps the charges that it declines. */
    public static Behavior<Charge> create(boolean leak) {
        return Behaviors.setup(context -> new Account(context, leak));
    }

    @Override
    public Receive<Charge> createReceive() {
        return newReceiveBuilder().onMessage(Charge.class, this::onCharge).build();
    }

    private Behavior<Charge> onCharge(Charge charge) {
        boolean paid = ++charges % CHARGES_PER_DECLINE != 0;
        if (leak && !paid) {
            declined.add(charge); // The deliberate leak: a charge has the reference of its request.
        }
        charge.replyTo().tell(new Charged(paid));
        return this;
    }
}
