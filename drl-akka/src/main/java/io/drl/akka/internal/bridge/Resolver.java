package io.drl.akka.internal.bridge;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorRefResolver$;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.internal.ExtensionsImpl;
import java.util.function.UnaryOperator;

/** Takes the place of the extension through which every typed reference becomes text, and comes back from it. */
public final class Resolver extends ActorRefResolver {
    private final ActorRefResolver original;
    private final UnaryOperator<akka.actor.ActorRef> resolved;

    private Resolver(ActorRefResolver original, UnaryOperator<akka.actor.ActorRef> resolved) {
        this.original = original;
        this.resolved = resolved;
    }

    /** From now on, the program gets what the function gives for each reference that it resolves. */
    public static void install(ActorSystem<?> system, UnaryOperator<akka.actor.ActorRef> resolved) {
        ((ExtensionsImpl) system)
                .akka$actor$typed$internal$ExtensionsImpl$$extensions()
                .put(ActorRefResolver$.MODULE$, new Resolver(ActorRefResolver.get(system), resolved));
    }

    @Override
    public <T> String toSerializationFormat(ActorRef<T> ref) {
        return original.toSerializationFormat(ref);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The replacement is equal.
    public <T> ActorRef<T> resolveActorRef(String text) {
        ActorRef<T> ref = original.resolveActorRef(text);
        akka.actor.ActorRef real = Refs.real(ref);
        akka.actor.ActorRef replacement = real == null ? null : resolved.apply(real);
        return replacement == null || replacement == real ? ref : Refs.typed(replacement);
    }
}
