package io.drl.akka.internal.protocol;

import java.util.List;

/** A system message about the refobs that one owner has to the recipient. */
public sealed interface Control {
    /** The actor whose refobs this is about. */
    ActorName owner();

    /**
     * Announces the refobs that the owner created using the one named by {@code token}. It counts as a message along
     * that refob. With nothing created, it only tells the target the token.
     */
    record Info(ActorName owner, long token, List<Created> created) implements Control {}

    /** The owner has deactivated {@code copies} refobs, after sending {@code sent} messages along them. */
    record Release(ActorName owner, long copies, long sent) implements Control {}

    /** The owner has taken one refob from a lease, which keeps the recipient until this has been applied. */
    record Grant(ActorName owner) implements Control {}

    /** The owner has stopped, so the refobs that were on their way to it will never be activated. */
    record WriteOff(ActorName owner) implements Control {}

    /** Part of an {@link Info}: {@code copies} new refobs for {@code owner}. */
    record Created(ActorName owner, long copies) {}
}
