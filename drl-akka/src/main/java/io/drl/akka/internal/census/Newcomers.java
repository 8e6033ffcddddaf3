package io.drl.akka.internal.census;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.Streams;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Tells the program's actors that have started since one moment. */
public final class Newcomers implements Predicate<ActorRef> {
    private final ActorSystem<?> system;

    /** Text, which keeps nothing. */
    private final Set<String> before = new HashSet<>();

    public Newcomers(ActorSystem<?> system) {
        this.system = system;
        Streams.awaitSystemMaterializer(system);
        Census.take(system, 0, actor -> before.add(actor.path().toSerializationFormat()));
    }

    @Override
    public boolean test(ActorRef actor) {
        return !before.contains(actor.path().toSerializationFormat())
                && (LocalActor.of(actor) != null || !Kinds.isAkkasOwn(actor));
    }

    public long count() {
        Census census = Census.take(system, 0, this);
        return census.actors(true) + census.actors(false);
    }
}
