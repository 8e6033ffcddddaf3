package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.internal.bridge.Deferred;

/** What {@code DRL.setupAll} returns. */
public final class SetupAll<T> extends Deferred<T> implements Wrapper {

    private final Behavior<T> behavior;

    private final Roots.Finder roots;

    public SetupAll(Behavior<T> behavior, Roots.Finder roots) {
        this.behavior = behavior;
        this.roots = roots;
    }

    @Override
    public boolean managesAll() {
        return true;
    }

    @Override
    public Class<?> wrappedClass() {
        return behavior.getClass();
    }

    @Override
    protected Behavior<T> start(TypedActorContext<T> context) {
        if (context instanceof ManagedContext<T> managed) {
            ManagedActor state = managed.state();
            if (!state.managesAll()) {
                state.services().guards().begin();
                state.manageAll();
                state.children().beginServices();
            }
            return behavior;
        }
        Roots own = roots.ifManaged(context.asJava().getSystem());
        return own == null || own.services().needsAkkaContext(behavior) ? behavior : own.start(this, context);
    }

    @Override
    public String toString() {
        return "DRL.setupAll";
    }
}
