package io.drl.akka.internal.runtime;

import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Refs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What all kinds of refob share, and the factories behind {@link Refob}'s. */
public final class Refobs {
    private Refobs() {}

    public static <T> Refob<T> external(ActorRef<T> actor) {
        return new OpenRefob.External<>(Objects.requireNonNull(actor, "actor"));
    }

    public static <T> Refob<T> root(ActorRef<T> ref) {
        akka.actor.ActorRef real = Refs.real(Objects.requireNonNull(ref, "root"));
        Collector collector = real == null ? null : Collector.of(Refs.systemOfRemote(real));
        if (collector != null && collector.settings().mode() == Mode.OFF) {
            return external(ref);
        }
        try {
            return tracked(ref, real);
        } catch (IllegalArgumentException notARoot) {
            if (collector == null || collector.settings().mode() == Mode.COLLECT) {
                throw notARoot;
            }
            collector.observer().misuse(() -> Problems.logged(notARoot));
            return external(ref);
        }
    }

    private static <T> Refob<T> tracked(ActorRef<T> ref, akka.actor.@Nullable ActorRef real) {
        if (real != null && !Refs.isLocal(real)) {
            return new OpenRefob.Root<>(
                    Collector.of(Refs.systemOfRemote(real)).peers().root(real));
        }
        ActorSystem<?> system = real == null ? null : Refs.systemOf(real);
        if (real == null || system == null) {
            throw Problems.notARoot(ref.path(), "is no actor of its own");
        }
        return new OpenRefob.Root<>(Collector.of(system).roots().find(real));
    }

    static boolean equal(Refob<?> refob, @Nullable Object other) {
        if (!(other instanceof Target || other instanceof OpenRefob)) {
            return false;
        }
        ActorPath path = refob.path();
        ActorPath otherPath = ((Refob<?>) other).path();
        return Refs.uid(path) == Refs.uid(otherPath) && path.equals(otherPath);
    }

    static int hash(Refob<?> refob) {
        int uid = Refs.uid(refob.path());
        return uid != 0 ? uid : refob.path().name().hashCode();
    }

    static String describe(Refob<?> refob) {
        return "Refob[" + refob.path().toSerializationFormat() + "]";
    }
}
