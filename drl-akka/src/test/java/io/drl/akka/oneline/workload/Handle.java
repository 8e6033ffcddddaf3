package io.drl.akka.oneline.workload;

import akka.actor.typed.ActorRef;

/** A reference to an actor, or one of its adapters, with the actor's path below the user guardian. */
record Handle(String actor, ActorRef<Message> ref, boolean isAdapter) {
    static Handle of(ActorRef<?> ref) {
        return new Handle(
                ref.path().toStringWithoutAddress().substring("/user/".length()), ref.<Message>unsafeUpcast(), false);
    }

    static String parentOf(String actor) {
        return actor.substring(0, Math.max(0, actor.lastIndexOf('/')));
    }

    static boolean isAtOrBelow(String actor, String top) {
        return (actor + "/").startsWith(top + "/");
    }

    @Override
    public String toString() {
        return isAdapter ? actor + " (adapter)" : actor;
    }
}
