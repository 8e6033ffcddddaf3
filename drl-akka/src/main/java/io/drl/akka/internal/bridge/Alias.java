package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.FunctionRef;
import java.lang.invoke.VarHandle;
import scala.Function2;
import scala.collection.immutable.Map;
import scala.runtime.BoxedUnit;

/** Lets the path and uid of an actor that is not in its parent's table be resolved, by way of the parent's adapters. */
record Alias(ActorRef actor) implements Function2<ActorRef, Object, BoxedUnit> {
    private static final VarHandle HANDLER = Fields.handle(FunctionRef.class, "messageHandler", Function2.class);

    private static final VarHandle TABLE =
            Fields.handle(ActorCell.class, "akka$actor$dungeon$Children$$_functionRefsDoNotCallMeDirectly", Map.class);

    /** Gives what to run once the actor has terminated. Another alias may take the name before. */
    static Runnable register(ActorCell parent, ActorRef actor) {
        String name = actor.path().name();
        FunctionRef alias = new FunctionRef(actor.path(), parent.provider(), parent.system(), new Alias(actor));
        Map<String, FunctionRef> before;
        do {
            before = table(parent);
        } while (!TABLE.compareAndSet(parent, before, before.updated(name, alias)));
        return () -> {
            Map<String, FunctionRef> now;
            do {
                now = table(parent);
            } while (now.get(name).contains(alias) && !TABLE.compareAndSet(parent, now, now.removed(name)));
            alias.stop();
        };
    }

    private static Map<String, FunctionRef> table(ActorCell parent) {
        return parent.akka$actor$dungeon$Children$$_functionRefsDoNotCallMeDirectly();
    }

    /** The actor behind a resolved reference, which is nearly always that reference. */
    static ActorRef behind(ActorRef resolved) {
        return resolved instanceof FunctionRef function && HANDLER.get(function) instanceof Alias alias
                ? alias.actor
                : resolved;
    }

    @Override
    public BoxedUnit apply(ActorRef sender, Object message) {
        actor.tell(message, sender);
        return BoxedUnit.UNIT;
    }
}
