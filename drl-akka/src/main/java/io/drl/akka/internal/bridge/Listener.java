package io.drl.akka.internal.bridge;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorSystem;
import akka.dispatch.sysmsg.DeathWatchNotification;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Watch;
import java.util.function.Consumer;

/** Hears of events on the thread that causes them, so that it needs no actor and no place in a user's watch list. */
@SuppressWarnings("serial")
public final class Listener extends CellessRef {
    private final ActorRefProvider provider;
    private final ActorPath path;
    private final Consumer<Object> action;

    private Listener(ActorRefProvider provider, Consumer<Object> action) {
        this(provider, provider.tempPath("drl"), action);
    }

    private Listener(ActorRefProvider provider, ActorPath path, Consumer<Object> action) {
        this.provider = provider;
        this.path = path;
        this.action = action;
    }

    /** A reference at {@code /temp/name} that other nodes can reach, and that runs the action for each message. */
    public static ActorRef register(ActorSystem<?> system, String name, Consumer<Object> action) {

        ActorRefProvider provider = Refs.provider(system);
        Listener listener =
                new Listener(provider, provider.tempContainer().path().child(name), action);
        provider.registerTempActor(listener, listener.path);
        return listener;
    }

    /** A reference with no place in the tree, which runs the action for each message. */
    static ActorRef of(ActorSystem<?> system, Consumer<Object> action) {
        return new Listener(Refs.provider(system), action);
    }

    /** Runs the action once a local actor has terminated, at once if it already has. */
    public static void onTermination(ActorRef actor, Runnable action) {
        InternalActorRef watched = (InternalActorRef) actor;
        watched.sendSystemMessage(new Watch(watched, new Listener(watched.provider(), ended -> action.run())));
    }

    /** Runs the action for each event of this class on the system's event stream. */
    public static <E> void onEvent(ActorSystem<?> system, Class<E> type, Consumer<E> action) {
        ActorRef listener = of(system, event -> action.accept(type.cast(event)));
        system.classicSystem().eventStream().subscribe(listener, type);
    }

    @Override
    public void $bang(Object event, ActorRef sender) {
        action.accept(event);
    }

    @Override
    public void sendSystemMessage(SystemMessage message) {
        if (message instanceof DeathWatchNotification) {
            action.accept(message);
        }
    }

    @Override
    public ActorPath path() {
        return path;
    }

    @Override
    public ActorRefProvider provider() {
        return provider;
    }
}
