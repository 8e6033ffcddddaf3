package io.drl.akka.internal.protocol;

import org.jspecify.annotations.Nullable;

/** An owner's active refobs to one target, from the first copy that it gets until it releases them all. */
final class Holding extends Entry {
    static final long NOT_MISSING = -1;

    /** Names this holding among all that the owner has ever had for the target. */
    final long token;

    long copies;
    long sent;

    /** The paper's CreatedUsing facts that no Info has carried yet. */
    @Nullable
    Table<Creation> createdUsing;

    /** Whether the target has been told the token. */
    boolean announced;

    /** Whether the actor's code may use the refob. A holding that only anchors keep is not usable. */
    boolean usable;

    /** How many reasons besides the actor's state keep this holding: being the child, a plain watch, a name. */
    byte anchors;

    boolean marked;

    /** How many of the actor's futures were out of its reach before it got this refob, and so cannot hide it. */
    long firstFuture;

    /** How many futures the actor had piped when a trace first missed this refob. */
    long missingSince = NOT_MISSING;

    boolean released;
    boolean reported;
    boolean changed;

    @Nullable
    Holding nextChanged;

    Holding(ActorName target, long token) {
        super(target);
        this.token = token;
    }

    /** Whether an Info must go before a snapshot shows this holding. */
    boolean owesInfo() {
        return createdUsing != null || !announced;
    }

    /** The refobs created for one new owner. */
    static final class Creation extends Entry {
        long copies;

        Creation(ActorName owner) {
            super(owner);
        }
    }
}
