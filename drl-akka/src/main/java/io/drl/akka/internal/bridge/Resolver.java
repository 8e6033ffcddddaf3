package io.drl.akka.internal.bridge;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorRefResolver$;
import akka.actor.typed.ActorRefResolverSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.internal.ExtensionsImpl;
import akka.actor.typed.internal.adapter.ActorRefAdapter;
import org.jspecify.annotations.Nullable;

/** Takes the place of the extension through which every typed reference becomes text, and comes back from it. */
public final class Resolver extends ActorRefResolver {
    private final ActorRefResolver original;

    /** Null until the collector has started, and for good if it is off. */
    private volatile @Nullable Hooks hooks;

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

    private Resolver(ActorRefResolver original) {
        this.original = original;
    }

    public static void install(ActorSystem<?> system, Hooks hooks) {
        of(system).hooks = hooks;
    }

    /** Takes the extension's place in a system that is still starting, so that no serializer can keep the original. */
    public static void reserve(ActorSystem<?> system) {
        // An application's own resolver may need a system that has started.
        if (system.settings().setup().get(ActorRefResolverSetup.class).isEmpty()) {
            of(system);
        }
    }

    private static Resolver of(ActorSystem<?> system) {
        ActorRefResolver current = ActorRefResolver.get(system);
        return (Resolver) ((ExtensionsImpl) system)
                .akka$actor$typed$internal$ExtensionsImpl$$extensions()
                .compute(ActorRefResolver$.MODULE$, (id, now) -> now instanceof Resolver ? now : new Resolver(current));
    }

    @Override
    public <T> String toSerializationFormat(ActorRef<T> ref) {
        Hooks own = hooks;
        if (own == null || !(ref instanceof ActorRefAdapter && Refs.classic(ref) instanceof LeasedRef lease)) {
            return original.toSerializationFormat(ref);
        } else if (!own.follows(lease)) {
            lease.serialized();
        }
        return original.toSerializationFormat(Refs.typed(lease.real()));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The replacement is equal.
    public <T> ActorRef<T> resolveActorRef(String text) {
        Hooks own = hooks;
        akka.actor.ActorRef other = own == null ? null : own.otherThanPath(text);
        if (other != null) {
            return Refs.typed(other);
        }
        ActorRef<T> ref = original.resolveActorRef(text);
        akka.actor.ActorRef real = Refs.real(ref);
        akka.actor.ActorRef replacement = own == null || real == null ? null : own.resolved(Alias.behind(real));
        if (replacement == null || replacement == real) {
            return ref;
        }
        return replacement instanceof LeasedRef lease ? lease.typed() : Refs.typed(replacement);
    }
}
