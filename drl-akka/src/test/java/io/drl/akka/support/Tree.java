package io.drl.akka.support;

import akka.actor.ActorPath;
import akka.actor.ActorRefWithCell;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import java.util.ArrayList;
import java.util.List;
import scala.jdk.javaapi.CollectionConverters;

/** Akka's own tree of actors, by paths, so that looking at it keeps nothing alive. */
public final class Tree {
    private Tree() {}

    /** The actors below this one, as sorted relative paths such as {@code session/helper}. */
    public static List<String> below(ActorSystem<?> system, ActorPath top) {
        List<String> names = new ArrayList<>();
        add(((ExtendedActorSystem) system.classicSystem()).provider().resolveActorRef(top), "", names);
        names.sort(null);
        return names;
    }

    private static void add(akka.actor.ActorRef actor, String prefix, List<String> names) {
        if (actor instanceof ActorRefWithCell local) {
            for (akka.actor.ActorRef child : CollectionConverters.asJava(local.children())) {
                names.add(prefix + child.path().name());
                add(child, prefix + child.path().name() + "/", names);
            }
        }
    }

    /** What tells the child of this name from earlier ones, or 0 if there is none. */
    public static int uid(ActorSystem<?> system, ActorPath top, String child) {
        return ((ExtendedActorSystem) system.classicSystem())
                .provider()
                .resolveActorRef(top.child(child))
                .path()
                .uid();
    }

    /** Sends a message to an actor below another, by its path. */
    public static void send(ActorSystem<?> system, ActorPath top, String relative, Object message) {
        system.classicSystem().actorSelection(top + "/" + relative).tell(message, akka.actor.ActorRef.noSender());
    }
}
