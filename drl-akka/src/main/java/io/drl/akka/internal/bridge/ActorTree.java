package io.drl.akka.internal.bridge;

import akka.actor.Actor;
import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.VirtualPathContainer;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.internal.adapter.ActorAdapter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;

/** Reads Akka's tree of actors from any thread, with no message and no lock. What it gives may be just out of date. */
public final class ActorTree {
    private ActorTree() {}

    /** The two guardians, and the actors that other nodes have deployed here. */
    public static List<ActorRef> tops(ActorSystem<?> system) {
        ActorRefWithCell root = (ActorRefWithCell) Refs.provider(system).rootGuardian();
        List<ActorRef> tops = new ArrayList<>();
        children(root).forEachRemaining(tops::add);
        if (root.getSingleChild("remote") instanceof VirtualPathContainer deployed) {
            deployed.foreachChild(actor -> {
                tops.add(actor);
                return scala.runtime.BoxedUnit.UNIT;
            });
        }
        return tops;
    }

    /** They are not copied. Those on other nodes are left out. */
    public static java.util.Iterator<ActorRef> children(ActorRef actor) {
        if (!(actor instanceof ActorRefWithCell local)) {
            return java.util.Collections.emptyIterator();
        }
        Iterator<ActorRef> all = local.underlying().childrenRefs().children().iterator();
        return CollectionConverters.asJava(all.filter(child -> child instanceof ActorRefWithCell));
    }

    /** A typed actor's current behavior, or a classic one's instance. Null while it starts or restarts. */
    public static @Nullable Object state(ActorRef ref) {
        ActorCell cell = Refs.cellOf(ref);
        Actor actor = cell == null ? null : cell.actor();
        return actor instanceof ActorAdapter<?> typed ? typed.currentBehavior() : actor;
    }

    /** The class of a classic actor, even before it has started. Null for a typed one. */
    public static @Nullable Class<?> classicClass(ActorRef ref) {
        Object state = state(ref);
        Class<?> type = state != null
                ? state.getClass()
                : ((ActorRefWithCell) ref).underlying().props().actorClass();
        return state instanceof Behavior || type == ActorAdapter.class || type == Actor.class ? null : type;
    }
}
