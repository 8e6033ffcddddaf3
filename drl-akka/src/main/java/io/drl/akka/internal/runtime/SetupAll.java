package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;

/** What {@code DRL.setupAll} returns. */
public final class SetupAll<T> extends Wrapper<T> {

    private final Behavior<T> behavior;

    public SetupAll(Behavior<T> behavior) {
        this.behavior = behavior;
    }

    @Override
    protected Behavior<T> start(TypedActorContext<T> context) {
        if (context instanceof ManagedContext<T> managed) {
            ActorState state = managed.state();
            if (!state.managesAll()) {
                state.collector().guards().begin();
                state.manageAll();
                state.children().beginServices();
            }
            return behavior;
        } else if (isDetached(context.asJava())
                || Collector.of(context.asJava().getSystem()).guards().needsAkkaContext(behavior)) {
            return behavior;
        }
        return startRoot(context);
    }

    @Override
    public String toString() {
        return "DRL.setupAll";
    }
}
