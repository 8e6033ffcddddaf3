package io.drl.akka.monitor;

import java.time.Duration;
import java.util.List;

/**
 * The figures of one node's collector. A <em>level</em> is how things stand, and a <em>total</em> counts from the start
 * of the actor system. They are read one after the other, so on a busy node they need not add up exactly.
 *
 * <p>It is immutable. Later releases may add methods, so do not implement this interface.
 */
public interface CollectorStats {
    /** The setting {@code drl.mode}: {@code collect}, {@code observe} or {@code off}. */
    String mode();

    /** Level: the managed actors that are alive, roots included. */
    long managedActors();

    /** Level: the managed actors that unmanaged code started, which are never collected. */
    long rootActors();

    /** Level: the actors, roots apart, that stay because code outside DRL can reach them. */
    long exposedActors();

    /** Level: the idle actors that go once the JVM finds that nothing can reach them. Live ones count too. */
    long parkedActors();

    /** Level: the idle actors below {@code DRL.setupAll} that stay because of a {@code PostStop} handler. */
    long actorsAwaitingConsent();

    /** Level: the actors that are not managed, Akka's own included, as of the leak watch's or a report's last count. */
    long unmanagedActors();

    /** Level: the pairs of an owner and a local actor, roots apart, between which a refob is unreleased. */
    long unreleasedRefobs();

    /** Total: the actors that the collector has stopped. */
    long collectedActors();

    /** Total: the collected actors that nobody held, themselves apart. */
    long collectedSimple();

    /** Total: the collected actors that other garbage on this node held, as in a cycle. */
    long collectedInCycles();

    /** Total: the collected actors of this node that went together with actors of other nodes. */
    long collectedAcrossNodes();

    /** Total: the messages that were sent to an actor after it had been collected. Each is logged as an error. */
    long deadLettersToCollectedActors();

    /** Total: the uses of a refob that was not held, or outside the holder's turn. */
    long misuses();

    /** Level, in observe mode: the running actors that would have been collected. */
    long collectableActors();

    /** Total, in observe mode: the times that such an actor got a message, which collecting would have lost. */
    long wokenCollectableActors();

    /** Total: the collector's messages, such as releases, to actors on this node. */
    long controlMessages();

    /** Total: the collector's messages to other nodes, snapshots included. */
    long remoteControlMessages();

    /** Total: the snapshots that this node's actors have given. */
    long snapshots();

    /** Total: the searches for garbage among the snapshots. */
    long scans();

    /** Total: the time spent in {@link #scans}. */
    Duration scanTime();

    /** Total: the searches for refobs in an actor's state. */
    long traces();

    /** Total: the time spent in {@link #traces}. */
    Duration traceTime();

    /** Total: the spawns that waited for the aggregator to catch up; see {@code drl.aggregator.spawn-headroom}. */
    long spawnStalls();

    /**
     * A percentile of the time that collection took, or zero if there was none.
     *
     * <p>The time runs from the last message, release or end of a wait that the collector saw among the actors that it
     * found together, to the end of an actor's {@code PostStop}. It leaves out how long a holder had forgotten a refob
     * before a trace noticed, and actors that went together with those of other nodes. It is rounded up, by at most a
     * quarter or 17 microseconds.
     *
     * @param percent from 0 to 100
     * @throws IllegalArgumentException if it is outside that range
     */
    Duration collectionLatency(double percent);

    /** Level: the removed nodes whose refobs this node is waiting to write off. */
    long pendingRecoveries();

    /** The other members of the cluster and the nodes of {@link #pendingRecoveries}, by address. */
    List<PeerStats> peers();

    /**
     * What has happened since an earlier reading of the same collector. Totals and latencies cover the time between
     * the two, and the rest is as in this reading.
     */
    CollectorStats minus(CollectorStats earlier);
}
