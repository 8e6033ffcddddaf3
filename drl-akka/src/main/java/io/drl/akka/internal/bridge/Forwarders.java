package io.drl.akka.internal.bridge;

import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.typed.Behavior;
import akka.actor.typed.internal.routing.GroupRouterBuilder;
import akka.actor.typed.internal.routing.PoolRouterBuilder;
import akka.routing.RoutedActorRef;
import java.util.Set;

/** Recognizes those of Akka's actors that only pass each message on. */
public final class Forwarders {
    private static final Set<String> CLASSIC =
            Set.of("akka.cluster.sharding.ShardRegion", "akka.cluster.singleton.ClusterSingletonProxy");

    private Forwarders() {}

    /** Whether a real reference is an entity's, or that of a local shard region, singleton proxy or router. */
    public static boolean is(ActorRef real) {
        if (real instanceof RecipientAdapter || real instanceof RoutedActorRef) {
            return true;
        }
        Behavior<?> first = Startup.initialBehavior(real);
        return first != null
                ? isRouter(first)
                : real instanceof ActorRefWithCell local
                        && CLASSIC.contains(
                                local.underlying().props().actorClass().getName());
    }

    /** Whether an unstarted behavior is a pool or a group. */
    public static boolean isRouter(Behavior<?> unstarted) {
        Behavior<?> bare = Startup.withoutInterceptors(unstarted);
        return bare instanceof GroupRouterBuilder || bare instanceof PoolRouterBuilder;
    }
}
