package io.drl.akka.internal.node;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.Refob;
import io.drl.akka.internal.actor.OpenRefob;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.actor.Refobs;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.settings.Mode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code Refob.root}, which has to find the right collector from a plain reference. */
public final class RootRefobs {
    private RootRefobs() {}

    public static <T> Refob<T> of(ActorRef<T> ref) {
        akka.actor.ActorRef real = Refs.real(Objects.requireNonNull(ref, "root"));
        Collector collector = real == null ? null : Collector.of(Refs.systemOfRemote(real));
        if (collector != null && collector.settings().mode() == Mode.OFF) {
            return Refobs.external(ref);
        }
        try {
            return tracked(ref, real);
        } catch (IllegalArgumentException notARoot) {
            if (collector == null || collector.settings().mode() == Mode.COLLECT) {
                throw notARoot;
            }
            collector.node().misuses().report(() -> Problems.logged(notARoot));
            return Refobs.external(ref);
        }
    }

    private static <T> Refob<T> tracked(ActorRef<T> ref, akka.actor.@Nullable ActorRef real) {
        if (real != null && !Refs.isLocal(real)) {
            return new OpenRefob.Root<>(
                    Collector.of(Refs.systemOfRemote(real)).node().remoteRoot(real));
        }
        ActorSystem<?> system = real == null ? null : Refs.systemOf(real);
        if (real == null || system == null) {
            throw Problems.notARoot(ref.path(), "is no actor of its own");
        }
        return new OpenRefob.Root<>(Collector.of(system).roots().find(real));
    }
}
