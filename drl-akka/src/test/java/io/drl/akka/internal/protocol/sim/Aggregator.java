package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Outbox;
import io.drl.akka.internal.protocol.Shard;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** One node's shard, held at every step to what a {@link NaiveShard} makes of the same snapshots. */
public final class Aggregator {
    private final Shard shard;
    private final NaiveShard naive = new NaiveShard();
    private final Log log;

    Aggregator(Outbox outbox, Log log) {
        this.shard = new Shard(outbox);
        this.log = log;
    }

    public Shard shard() {
        return shard;
    }

    /** Stores a snapshot, and returns false after a gap. */
    public boolean apply(Snapshot snapshot) {
        log.cover(Event.SNAPSHOT_OVERTAKEN, snapshot.version() < shard.version(snapshot.actor()));
        boolean applied = shard.apply(snapshot);
        if (applied != naive.apply(snapshot)) {
            throw new Violation(Violation.Kind.SCAN, "apply returns " + applied + " for " + snapshot);
        }
        log.cover(Event.SNAPSHOT_GAP, !applied);
        return applied;
    }

    public void forget(ActorName actor) {
        shard.forget(actor);
        naive.forget(actor);
    }

    public void stopped(ActorName actor) {
        shard.stopped(actor);
        naive.forget(actor);
    }

    /** Accepts every verdict without asking whether a member has woken, so that only the protocol protects it. */
    public void scan(Consumer<List<ActorName>> condemn) {
        shard.scan(doomed -> {
            Set<ActorName> expected = naive.finalized();
            Set<ActorName> actual = new HashSet<>(doomed);
            boolean mayBeFewer = expected.stream().anyMatch(naive::watches);
            condemn.accept(doomed);
            if (doomed.isEmpty()
                    || actual.size() != doomed.size()
                    || !(mayBeFewer ? expected.containsAll(actual) : expected.equals(actual))) {
                throw new Violation(Violation.Kind.SCAN, "the scan finds " + doomed + ", pruning " + expected);
            }
            log.cover(Event.WATCHER_SPARED, actual.size() < expected.size());
            doomed.forEach(naive::condemn);
            return List.of();
        });
        Set<ActorName> missed = naive.finalized();
        if (!missed.isEmpty()) {
            throw new Violation(Violation.Kind.SCAN, "the scan misses " + missed);
        }
    }
}
