package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.lending.Lending;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Resolver;
import org.jspecify.annotations.Nullable;

/** What a member of a cluster does with the plain references that pass its resolver. */
public record References(Lending lending, RefobFormat refobs) implements Resolver.Hooks {
    @Override
    public boolean follows(LeasedRef lease) {
        return lending.follows(lease);
    }

    @Override
    public ActorRef resolved(ActorRef ref) {
        return lending.resolved(ref);
    }

    @Override
    public @Nullable ActorRef otherThanPath(String text) {
        return RefobFormat.isRefob(text) && Refs.isInSerializer() ? refobs.readAsPlain(text) : null;
    }
}
