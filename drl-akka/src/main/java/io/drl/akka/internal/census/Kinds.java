package io.drl.akka.internal.census;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.ActorTree;
import io.drl.akka.internal.bridge.AkkaPackages;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.bridge.Streams;
import org.jspecify.annotations.Nullable;

/** Says what an actor is, quickly and from any thread. */
public final class Kinds {
    public static final String MATERIALIZER = "a stream materializer";
    public static final String STREAM = "a running stream";
    public static final String REMOTING = "akka.remote's own stream";
    public static final String STARTING = "not started yet";

    private Kinds() {}

    /** It does not look at a parked state, since to read a weak reference can make the JVM keep that for a round. */
    static String ofManaged(LocalActor<?> actor) {
        ActorState state = actor.state();
        String name = state == null ? null : BehaviorNames.name(state.origin());
        return name != null ? name : "a behavior of Akka's";
    }

    public static String ofUnmanaged(ActorRef actor) {
        Class<?> classic = ActorTree.classicClass(actor);
        if (classic != null) {
            return Streams.isMaterializer(classic)
                    ? MATERIALIZER
                    : Streams.isStream(classic) ? ofStream(actor) : classic.getName();
        }
        Behavior<?> first = Startup.initialBehavior(actor);
        return ActorTree.state(actor) instanceof Behavior<?> running
                ? BehaviorNames.of(running, () -> first == null ? null : BehaviorNames.origin(first))
                : STARTING;
    }

    /** Whether an unmanaged actor is one that a module of Akka's has started for itself, or a test probe. */
    public static boolean isAkkasOwn(ActorRef actor) {
        if (!actor.path().elements().head().equals("system")) {
            return false;
        }
        String kind = ofUnmanaged(actor);
        return AkkaPackages.has(kind) || kind.startsWith("Behaviors.") || kind.equals(STARTING);
    }

    // Akka names these actors like flow-12-0-ignoreSink.
    private static String ofStream(ActorRef stream) {
        String name = stream.path().name();
        if (name.startsWith("remote-")) {
            return REMOTING;
        }
        int start = name.length();
        while (start > 0 && Character.isLetter(name.charAt(start - 1))) {
            start--;
        }
        return start == name.length() ? STREAM : STREAM + " that ends in " + name.substring(start);
    }

    /** The user's class whose functions a stream runs, or null if it is none or has none. */
    public static @Nullable String codeInStream(ActorRef actor) {
        Object state = ActorTree.state(actor);
        return state == null || !Streams.isStream(state.getClass())
                ? null
                : BehaviorNames.name(Streams.classIn(state, type -> BehaviorNames.name(type) != null));
    }
}
