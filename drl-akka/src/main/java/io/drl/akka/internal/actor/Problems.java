package io.drl.akka.internal.actor;

import akka.actor.ActorPath;
import akka.actor.InvalidActorNameException;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.settings.SetupAllSettings;
import io.drl.akka.internal.trace.BlindSpot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the library says when something is wrong. Each text starts with "DRL:" and names the fix. */
public final class Problems {
    public static final Logger LOG = LoggerFactory.getLogger("io.drl.akka.DRL");

    public static final String PATH_FIX =
            "keep an ActorRef or a refob to it, use keepAlive, or below DRL.setupAll add its parent's class to "
                    + SetupAllSettings.KEEP + ".";

    private Problems() {}

    static IllegalStateException outsideTurn(String operation, Refob<?> refob) {
        return misuse(
                operation + " " + refob + " on thread " + Thread.currentThread().getName()
                        + ", outside any managed actor's turn. In a future's callback, use pipeToSelf and send from the actor."
                        + " Elsewhere use Refob.root or Refob.external, or a plain ActorRef from expose().");
    }

    static IllegalStateException notHeld(ActorPath actor, String operation, Refob<?> refob) {
        return misuse(actor + " tried to " + operation + " " + refob + ", which it does not hold."
                + " Either it was released, or it came through a plain ActorRef, a static or @Untraced field or"
                + " shared memory. Send refobs through refobs: reach a managed root with Refob.root and an unmanaged"
                + " actor with Refob.external, or hand out a plain ActorRef from expose().");
    }

    static IllegalStateException wrongTurn(String operation, Refob<?> actor) {
        return misuse("DrlContext." + operation + " of " + actor.path() + " was called on thread "
                + Thread.currentThread().getName()
                + ", outside that actor's turn. In a future's callback, use pipeToSelf and call it from the actor.");
    }

    static IllegalStateException handsOutCondemned(ActorPath actor, Refob<?> refob) {
        return misuse(actor + " is being collected and cannot hand out " + refob
                + ", which may be collected with it. From PostStop, send its path or other plain data.");
    }

    // Logged as well as thrown, because a future's callback swallows exceptions.
    private static IllegalStateException misuse(String text) {
        return logged(new IllegalStateException("DRL: " + text));
    }

    public static <E extends RuntimeException> E logged(E e) {
        LOG.error(e.getMessage(), e);
        return e;
    }

    public static IllegalArgumentException notARoot(ActorPath path, String why) {
        return new IllegalArgumentException("DRL: Refob.root needs the own reference of a managed root, but " + path
                + " " + why + ". Use Refob.external for an unmanaged actor, a router, a proxy or a shard region, or"
                + " wrap the actor's behavior in DRL.setup.");
    }

    static IllegalStateException needsClusterModule(ActorPath remote) {
        return misuse(remote + " is on another node, and refobs cross nodes only with the dependency"
                + " io.drl:drl-akka-cluster and akka.actor.provider = cluster. Depend on it in place of drl-akka.");
    }

    static IllegalStateException otherSystem(Refob<?> recipient) {
        return misuse("cannot pass refobs to " + recipient + ", which belongs to another actor system in this JVM."
                + " Reach a cluster node's root with Refob.root from a node of that cluster, or pass expose().");
    }

    static IllegalStateException cannotSerialize(Object refob) {
        return new IllegalStateException(
                "DRL: " + refob + " cannot be serialized here. Refobs cross nodes only with the"
                        + " dependency io.drl:drl-akka-cluster, akka.actor.provider = cluster, and Akka's Jackson serializers or"
                        + " RefobResolver.");
    }

    /** Adds the fix to Akka's own exception. */
    public static InvalidActorNameException nameTaken(InvalidActorNameException refused) {
        return new InvalidActorNameException(refused.getMessage()
                + " DRL: a forgotten child keeps its name until it has been collected. Use DrlContext.getOrSpawn.");
    }

    public static void wrapperInsideSetup(ActorPath actor, String wrapper) {
        LOG.warn(
                "DRL: the behavior of {} has the context of a Behaviors.setup around {}, so what it spawns is not collected. Put {} outside that Behaviors.setup. This is logged once.",
                actor,
                wrapper,
                wrapper);
    }

    public static void tooLate(String call, ActorPath actor, String fix) {
        LOG.error("DRL: {} at {} came too late: {} has been collected. {}", call, Callers.site(), actor, fix);
    }

    public static void deadLetter(ActorPath actor, Class<?> message) {
        LOG.error(
                "DRL: a {} was sent to {}, which has been collected. The collector cannot see a path or an"
                        + " actorSelection: " + PATH_FIX,
                message.getName(),
                actor);
    }

    public static void runsUnmanaged(String className, String call) {
        LOG.warn(
                "DRL: {} calls {}, which accepts only Akka's own context. Actors that can get to that call run unmanaged,"
                        + " so they, their ancestors and all below them stay. Use context.classicActorContext() instead. This is logged once.",
                className,
                call);
    }

    static void blind(ActorPath actor, BlindSpot spot, String consequence) {
        LOG.warn(
                "DRL: cannot see into {} ({}), so {} {}. If it holds no refob, mark the field @Untraced or add its"
                        + " type to drl.trace.untraced-types. This is logged once.",
                spot.field().isEmpty() ? "an object" : spot.field(),
                spot.reason(),
                actor,
                consequence);
    }
}
