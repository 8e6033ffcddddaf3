package io.drl.sample.serve;

import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Counts actors in Akka's own tree, so that the collector does not mark its own work. It reads Akka's internals from
 * outside, because a parent that calls {@code getChildren} keeps its children.
 */
final class ActorTree {
    private ActorTree() {}

    /** The guardian and all the actors below it. */
    static long size(ActorSystem<?> system) {
        return size(guardian(system));
    }

    /** The names of the guardian's children. */
    static Stream<String> topNames(ActorSystem<?> system) {
        return children(guardian(system)).map(child -> child.path().name());
    }

    private static long size(ActorRef actor) {
        return 1 + children(actor).mapToLong(ActorTree::size).sum();
    }

    private static ActorRef guardian(ActorSystem<?> system) {
        return ((ExtendedActorSystem) system.classicSystem()).guardian();
    }

    private static Stream<ActorRef> children(ActorRef actor) {
        return actor instanceof ActorRefWithCell parent
                ? StreamSupport.stream(
                        CollectionConverters.asJava(parent.children()).spliterator(), false)
                : Stream.empty();
    }
}
