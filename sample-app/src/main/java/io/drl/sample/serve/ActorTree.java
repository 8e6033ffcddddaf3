package io.drl.sample.serve;

import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Counts actors in Akka's own tree, so that the collector does not mark its own work. It reads Akka's internals from
 * outside, because a parent that calls {@code getChildren} keeps its children.
 */
final class ActorTree {
    private ActorTree() {}

    /** The guardian and all the actors below it. */
    static long size(ActorSystem<?> system) {
        return size(((ExtendedActorSystem) system.classicSystem()).guardian());
    }

    private static long size(ActorRef actor) {
        long size = 1;
        if (actor instanceof ActorRefWithCell parent) {
            for (ActorRef child : CollectionConverters.asJava(parent.children())) {
                size += size(child);
            }
        }
        return size;
    }
}
