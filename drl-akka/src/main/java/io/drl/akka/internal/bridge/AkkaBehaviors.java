package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.internal.BehaviorImpl;
import akka.actor.typed.internal.routing.GroupRouterBuilder;
import akka.actor.typed.internal.routing.InitialGroupRouterImpl;

/** Recognizes those of Akka's own behaviors that hand out a reference, or look up a child, to no visible effect. */
public final class AkkaBehaviors {
    private AkkaBehaviors() {}

    /** Whether this is the adapter by which a {@code Topic} hears from the receptionist, which only updates a field. */
    static boolean isTopicAdapter(Object function) {
        return function.getClass().getName().startsWith("akka.actor.typed.internal.pubsub.TopicImpl");
    }

    /** Whether an unstarted behavior is a group router, with nothing around it that would see its listings too. */
    public static boolean isGroupRouter(Behavior<?> unstarted) {
        return Startup.withoutSupervisors(unstarted) instanceof GroupRouterBuilder;
    }

    /** Whether a running behavior is {@code SpawnProtocol}, which looks up a child only to find a free name. */
    public static boolean isSpawnProtocol(Behavior<?> running) {
        return Interpreter.innermost(running) instanceof BehaviorImpl.ReceiveBehavior<?> receive
                && receive.onMessage().getClass().getName().startsWith("akka.actor.typed.SpawnProtocol$");
    }

    /** Whether a running behavior is a group router that stashes its messages until the receptionist answers. */
    public static boolean awaitsListing(Behavior<?> running) {
        return Interpreter.innermost(running) instanceof InitialGroupRouterImpl;
    }
}
