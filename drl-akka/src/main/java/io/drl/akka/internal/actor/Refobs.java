package io.drl.akka.internal.actor;

import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Refs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What all kinds of refob share. */
public final class Refobs {
    private Refobs() {}

    public static <T> Refob<T> external(ActorRef<T> actor) {
        return new OpenRefob.External<>(Objects.requireNonNull(actor, "actor"));
    }

    /** Akka's real reference behind a refob, which holds nothing. Null for a test kit's inbox. */
    public static akka.actor.@Nullable ActorRef real(Refob<?> refob) {
        if (refob instanceof Target<?> target) {
            return target.ref();
        } else if (refob instanceof OpenRefob.Root<?> root) {
            return root.root().ref();
        }
        return refob instanceof AdapterRefob<?> adapter ? adapter.ref() : Refs.real(refob.expose());
    }

    static boolean equal(Refob<?> refob, @Nullable Object other) {
        if (other == null || !(Target.behind(other) != null || other instanceof OpenRefob)) {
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
