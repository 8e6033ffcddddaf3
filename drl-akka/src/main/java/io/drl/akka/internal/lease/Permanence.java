package io.drl.akka.internal.lease;

import akka.actor.ActorPath;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.Escape;
import org.jspecify.annotations.Nullable;

/** Why an actor is exposed for good: a reference to it has gone where no lease can follow. */
public sealed interface Permanence {
    /** For a reference that the caller is serializing. */
    static Permanence serialized(@Nullable String origin) {
        Escape escape = escapeOfCaller();
        return escape == Escape.TEXT ? new Serialized(origin, Callers.site()) : new Escaped(escape, null);
    }

    /** What the caller is serializing a reference for. */
    static Escape escapeOfCaller() {
        if (Callers.isBelow("akka.cluster.ddata.")) {
            return Escape.DISTRIBUTED_DATA;
        }
        // A command handler runs below Akka Persistence too, but with no transport information.
        return Refs.isInSerializer() && Callers.isBelow("akka.persistence.") ? Escape.JOURNAL : Escape.TEXT;
    }

    /** Its ActorRef was serialized. The origin is that of the reference's lease, if it had one of its own. */
    record Serialized(@Nullable String origin, String site) implements Permanence {}

    /** Its code took the classic context, which gives out the real reference. */
    record ClassicContext(String site) implements Permanence {}

    /** The node is where that happened, unless it is this one. */
    record Escaped(Escape escape, @Nullable String node) implements Permanence {}

    /** Rule Out. */
    record SentOut(ActorPath sender, ActorPath recipient) implements Permanence {}
}
