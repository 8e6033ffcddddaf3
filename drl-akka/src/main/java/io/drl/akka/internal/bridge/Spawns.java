package io.drl.akka.internal.bridge;

import akka.ConfigurationException;
import akka.actor.Actor;
import akka.actor.ActorContext;
import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.actor.typed.internal.adapter.ActorContextAdapter;
import akka.actor.typed.internal.adapter.PropsAdapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ErrorMessages;
import org.jspecify.annotations.Nullable;
import scala.Function0;
import scala.collection.immutable.List;

/** Spawns as Akka's typed context does. That derives the same classic props for every child, which we do once. */
public final class Spawns {
    private static final akka.actor.Props DEFAULT = PropsAdapter.apply(Behaviors::empty, Props.empty(), true);

    /** What classic props make their actor with. */
    record Creator(Behavior<?> behavior) implements Function0<Actor> {
        @Override
        public Actor apply() {
            return new ActorAdapter<>(behavior, true);
        }
    }

    private Spawns() {}

    /** Spawns a child, anonymous if it has no name. */
    public static <U> ActorRef spawn(
            ForwardingContext<?> parent, Deferred<U> behavior, @Nullable String name, Props props) {
        ActorContextAdapter<?> real = (ActorContextAdapter<?>) parent.real();
        if (!Props.empty().equals(props)) {
            return Refs.requireReal(
                    name == null ? real.spawnAnonymous(behavior, props) : real.spawn(behavior, name, props));
        }
        real.checkCurrentActorThread();
        akka.actor.Props classic = classic(behavior, props);
        ActorContext cell = real.classicContext();
        try {
            return name == null ? cell.actorOf(classic) : cell.actorOf(classic, name);
        } catch (ConfigurationException e) {
            if (String.valueOf(e.getMessage()).startsWith(ErrorMessages.RemoteDeploymentConfigErrorPrefix())) {
                throw new ConfigurationException("Remote deployment not allowed for typed actors", e);
            }
            throw e;
        }
    }

    static <U> akka.actor.Props classic(Behavior<U> behavior, Props props) {
        akka.actor.Props model =
                Props.empty().equals(props) ? DEFAULT : PropsAdapter.apply(Behaviors::empty, props, true);
        List<Object> arguments = scala.collection.immutable.List$.MODULE$
                .<Object>empty()
                .$colon$colon((Object) new Creator(behavior))
                .$colon$colon(ActorAdapter.class);
        return new akka.actor.Props(model.deploy(), model.clazz(), arguments);
    }
}
