package io.drl.akka.internal.bridge;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorRefResolver$;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.internal.ExtensionsImpl;
import akka.actor.typed.internal.adapter.ActorRefAdapter;
import org.jspecify.annotations.Nullable;

/** Takes the place of the extension through which every typed reference becomes text, and comes back from it. */
public final class Resolver extends ActorRefResolver {
    private final ActorRefResolver original;
    private final Hooks hooks;

    /** What becomes of the references that pass. Any thread may call it. */
    public interface Hooks {
        /** Whether the lease follows the text that is being written. Otherwise its actor stays for good. */
        boolean follows(LeasedRef lease);

        /** What the program gets for a resolved reference, which must be equal to it. */
        akka.actor.ActorRef resolved(akka.actor.ActorRef ref);

        /** The reference for text that is no path, or null to leave it to Akka, which takes it for dead letters. */
        default akka.actor.@Nullable ActorRef otherThanPath(String text) {
            return null;
        }
    }

    private Resolver(ActorRefResolver original, Hooks hooks) {
        this.original = original;
        this.hooks = hooks;
    }

    public static void install(ActorSystem<?> system, Hooks hooks) {
        ((ExtensionsImpl) system)
                .akka$actor$typed$internal$ExtensionsImpl$$extensions()
                .put(ActorRefResolver$.MODULE$, new Resolver(ActorRefResolver.get(system), hooks));
    }

    @Override
    public <T> String toSerializationFormat(ActorRef<T> ref) {
        if (!(ref instanceof ActorRefAdapter && Refs.classic(ref) instanceof LeasedRef lease)) {
            return original.toSerializationFormat(ref);
        } else if (!hooks.follows(lease)) {
            lease.serialized();
        }
        return original.toSerializationFormat(Refs.typed(lease.real()));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The replacement is equal.
    public <T> ActorRef<T> resolveActorRef(String text) {
        akka.actor.ActorRef other = hooks.otherThanPath(text);
        if (other != null) {
            return Refs.typed(other);
        }
        ActorRef<T> ref = original.resolveActorRef(text);
        akka.actor.ActorRef real = Refs.real(ref);
        akka.actor.ActorRef replacement = real == null ? null : hooks.resolved(real);
        if (replacement == null || replacement == real) {
            return ref;
        }
        return replacement instanceof LeasedRef lease ? lease.typed() : Refs.typed(replacement);
    }
}
