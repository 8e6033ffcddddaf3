package io.drl.akka.internal.context;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Successions;
import io.drl.akka.internal.lease.LeasedActor;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Who has a name among one actor's children. The caller has that parent's turn. */
final class ChildNames {
    private ChildNames() {}

    /** The real reference of the child with this name, even if it is on its way out. */
    static @Nullable ActorRef holder(ManagedActor parent, String name) {
        parent.settleHeir(name);
        Option<? extends akka.actor.typed.ActorRef<?>> child =
                parent.context().real().child(name);
        return child.isEmpty() ? null : Refs.real(child.get());
    }

    /** The child with this name, if the collector is stopping it. To the program, the name is then free. */
    static @Nullable ActorRef collectedHolder(ManagedActor parent, @Nullable String name) {
        ActorRef child = name == null ? null : holder(parent, name);
        LeasedActor<?> managed = child == null ? null : LeasedActor.of(child);
        // Akka clears a stopped actor's cell before its parent hears of the end.
        boolean collected =
                managed != null ? managed.condemnIfStateIsGone() : child != null && Shell.wasCollected(child);
        return collected ? child : null;
    }

    /** Spawns a child under the name of one that is on its way out. It starts once that one has terminated. */
    static <U> ActorRef succeed(ManagedActor parent, ActorRef old, Behavior<U> behavior, Props props) {
        endSilentWatch(parent, old);
        return Successions.spawn(parent.shell().akkaContext(), old, behavior, props);
    }

    /** Gives a child the old one's place in Akka's table. */
    static void replace(ManagedActor parent, ActorRef old, ActorRef child) {
        endSilentWatch(parent, old);
        Successions.replace(parent.shell().akkaContext(), old, child);
    }

    private static void endSilentWatch(ManagedActor parent, ActorRef old) {
        LeasedActor<?> managed = LeasedActor.of(old);
        if (managed != null && managed.isCondemned() && managed.watchedSilently) {
            // It could not tell afterwards that the parent has not stopped the child.
            parent.watches().endSilently(old);
        }
    }
}
