package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.internal.bridge.Refs;

/** What {@code DRL.setupAll} returns. */
public final class SetupAll<T> extends Wrapper<T> {
    /** {@code /user/a}: no classic parent of the user's can be above an actor with a path this short. */
    private static final int TOP_LEVEL = 2;

    private final Behavior<T> behavior;

    public SetupAll(Behavior<T> behavior) {
        this.behavior = behavior;
    }

    @Override
    protected Behavior<T> start(TypedActorContext<T> context) {
        if (context instanceof ManagedContext<T> managed) {
            Resident resident = managed.resident();
            if (!resident.managesAll()) {
                resident.collector().guards().begin();
                resident.manageAll(mayBeRestarted(resident));
                resident.children().beginServices();
            }
            return behavior;
        } else if (isDetached(context.asJava())
                || Collector.of(context.asJava().getSystem()).guards().needsAkkaContext(behavior)) {
            return behavior;
        }
        return startRoot(context);
    }

    private static boolean mayBeRestarted(Resident resident) {
        return resident.actor().isRoot() && Refs.depth(resident.actor().path()) > TOP_LEVEL;
    }

    @Override
    public String toString() {
        return "DRL.setupAll";
    }
}
