package io.drl.akka.internal.lease;

import akka.actor.ActorPath;
import org.jspecify.annotations.Nullable;

/** Why an actor is exposed for good: a reference to it has gone where no lease can follow. */
public sealed interface Permanence {
    /** Its ActorRef was serialized. The origin is that of the reference's lease, if it had one of its own. */
    record Serialized(@Nullable String origin, String site) implements Permanence {}

    /** Its code took the classic context, which gives out the real reference. */
    record ClassicContext(String site) implements Permanence {}

    /** Rule Out. */
    record SentOut(ActorPath sender, ActorPath recipient) implements Permanence {}
}
