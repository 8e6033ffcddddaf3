package io.drl.akka.internal.protocol;

import java.util.List;

/**
 * An idle actor's knowledge set, as the facts that changed since its previous snapshot.
 *
 * @param version one more than that of the actor's previous snapshot; the first is 1
 * @param whole whether this holds every fact and so needs no predecessor
 * @param blocked false if the actor knows of something besides a refob or a watch that can wake it
 */
public record Snapshot(
        ActorName actor, long version, boolean whole, boolean blocked, List<Held> held, List<Listed> listed) {
    /** Stands for "no token". */
    public static final long NO_TOKEN = 0;

    /** The paper's Activated and SentCount. {@link #NO_TOKEN} withdraws them. */
    public record Held(ActorName target, long token, long sent) {}

    /**
     * The paper's Unreleased and RecvCount for one owner, and whether this actor watches it.
     *
     * @param unreleased whether the owner has a refob, or a message along one, that is not accounted for
     * @param token the token of the owner's last Info, or {@link #NO_TOKEN} if a Release came after it
     */
    public record Listed(ActorName owner, boolean unreleased, long token, long received, boolean watched) {}
}
