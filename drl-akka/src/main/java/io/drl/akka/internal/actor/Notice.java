package io.drl.akka.internal.actor;

import io.drl.akka.internal.protocol.Control;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An entry in an actor's side queue: work for whoever next has its turn, which runs none of the user's code. */
public abstract class Notice {
    @Nullable
    Notice next;

    public abstract void apply(ActorState actor);

    /** A notice that does this. */
    public static Notice of(Consumer<ActorState> action) {
        return new Notice() {
            @Override
            public void apply(ActorState actor) {
                action.accept(actor);
            }
        };
    }

    /** A notice that carries a control of the protocol. */
    public static Notice of(Control control) {
        return new Notice() {
            @Override
            public void apply(ActorState actor) {
                actor.knowledge().apply(control);
            }
        };
    }
}
