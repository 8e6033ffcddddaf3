package io.drl.akka.internal.monitor;

import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.metrics.Counters.Garbage;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.node.PeerState;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The numbers that operators see. Their names in JMX, Micrometer and JFR all come from these, so they must not change. */
public enum Figure {
    MANAGED_ACTORS(Kind.LEVEL, "Managed actors that are alive, roots included"),
    ROOT_ACTORS(Kind.LEVEL, "Managed actors that unmanaged code started, which are never collected"),
    EXPOSED_ACTORS(Kind.LEVEL, "Actors that stay because code outside DRL can reach them"),
    UNRELEASED_REFOBS(Kind.LEVEL, "Pairs of an owner and a local actor between which a refob is unreleased"),
    COLLECTED_ACTORS(Kind.TOTAL, "Actors that the collector has stopped"),
    COLLECTED_SIMPLE(Kind.TOTAL, "Collected actors that nobody held"),
    COLLECTED_IN_CYCLES(Kind.TOTAL, "Collected actors that other garbage on this node held"),
    COLLECTED_ACROSS_NODES(Kind.TOTAL, "Collected actors that went together with actors of other nodes"),
    DEAD_LETTERS_TO_COLLECTED_ACTORS(Kind.TOTAL, "Messages sent to an actor after it was collected"),
    MISUSES(Kind.TOTAL, "Uses of a refob that was not held, or outside the holder's turn"),
    COLLECTABLE_ACTORS(Kind.LEVEL, "In observe mode, running actors that would have been collected"),
    WOKEN_COLLECTABLE_ACTORS(Kind.TOTAL, "In observe mode, times that such an actor got a message"),
    CONTROL_MESSAGES(Kind.TOTAL, "The collector's messages to actors on this node"),
    REMOTE_CONTROL_MESSAGES(Kind.TOTAL, "The collector's messages to other nodes"),
    SNAPSHOTS(Kind.TOTAL, "Snapshots that this node's actors have given"),
    SCANS(Kind.TOTAL, "Searches for garbage among the snapshots"),
    SCAN_TIME(Kind.NANOS, "Time spent in scans"),
    TRACES(Kind.TOTAL, "Searches for refobs in an actor's state"),
    TRACE_TIME(Kind.NANOS, "Time spent in traces"),
    SPAWN_STALLS(Kind.TOTAL, "Spawns that waited for the aggregator to catch up"),
    PENDING_RECOVERIES(Kind.LEVEL, "Removed nodes whose refobs this node is waiting to write off"),
    PARKED_ACTORS(Kind.LEVEL, "Idle actors that go once the JVM finds that nothing can reach them"),
    ACTORS_AWAITING_CONSENT(Kind.LEVEL, "Idle actors below DRL.setupAll that stay because of a PostStop handler"),
    UNMANAGED_ACTORS(Kind.LEVEL, "Actors that are not managed, Akka's own included, as of the last count");

    /** What sort of number it is. */
    public enum Kind {
        LEVEL,
        TOTAL,
        /** A total of nanoseconds. */
        NANOS
    }

    private final Kind kind;
    private final String description;

    Figure(Kind kind, String description) {
        this.kind = kind;
        this.description = description;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    /** Such as {@code ManagedActors}. */
    String attribute() {
        return Arrays.stream(name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }

    /** Such as {@code managedActors}. */
    String field() {
        return Character.toLowerCase(name().charAt(0)) + attribute().substring(1);
    }

    /** The value now. It waits for no actor and not for the aggregator. */
    public long read(Collector collector) {
        Counters counters = collector.counters();
        return switch (this) {
            case MANAGED_ACTORS -> counters.alive();
            case ROOT_ACTORS -> collector.roots().size();
            case EXPOSED_ACTORS -> collector.exposedActors();
            case UNRELEASED_REFOBS -> counters.unreleased;
            case COLLECTED_ACTORS -> counters.collected.sum();
            case COLLECTED_SIMPLE -> counters.condemned(Garbage.SIMPLE).sum();
            case COLLECTED_IN_CYCLES -> counters.condemned(Garbage.CYCLIC).sum();
            case COLLECTED_ACROSS_NODES ->
                counters.condemned(Garbage.CROSS_NODE).sum();
            case DEAD_LETTERS_TO_COLLECTED_ACTORS -> counters.deadLetters.sum();
            case SPAWN_STALLS -> counters.spawnStalls.sum();
            case PARKED_ACTORS -> counters.parked.sum();
            case ACTORS_AWAITING_CONSENT -> counters.awaitingConsent.sum();
            case UNMANAGED_ACTORS -> counters.unmanaged;
            case MISUSES -> counters.misuses.sum();
            case COLLECTABLE_ACTORS -> counters.collectable.sum();
            case WOKEN_COLLECTABLE_ACTORS -> counters.woken.sum();
            case CONTROL_MESSAGES -> counters.controls.sum();
            case REMOTE_CONTROL_MESSAGES -> counters.remoteControls.sum();
            case SNAPSHOTS -> counters.snapshots.sum();
            case SCANS -> counters.scans.sum();
            case SCAN_TIME -> counters.scanNanos.sum();
            case TRACES -> counters.traces.sum();
            case TRACE_TIME -> counters.traceNanos.sum();
            case PENDING_RECOVERIES ->
                collector.peerReports().states().stream()
                        .filter(peer -> peer.status().equals(PeerState.RECOVERING))
                        .count();
        };
    }
}
