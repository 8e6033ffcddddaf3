package io.drl.akka.cluster.internal.exchange;

import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.report.PeerReports;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.runtime.LocalActor;
import java.util.List;

/** Runs the protocol between nodes as a part of the aggregator's loop. It belongs to the aggregator's thread. */
public final class ProtocolDriver {
    private final Node protocol;
    private final Membership membership;
    private final BatchStreams streams;
    private final PeerReports reports;
    private final AggregatorTasks tasks;

    public ProtocolDriver(
            Node protocol, Membership membership, BatchStreams streams, PeerReports reports, AggregatorTasks tasks) {
        this.protocol = protocol;
        this.membership = membership;
        this.streams = streams;
        this.reports = reports;
        this.tasks = tasks;
    }

    public void reported(Snapshot snapshot) {
        protocol.reported(snapshot);
    }

    public void stopped(LocalActor<?> actor) {
        protocol.stopped(actor);
    }

    public void condemned(List<ActorName> members) {
        protocol.condemned(members);
    }

    public void shardReplaced() {
        protocol.shardReplaced();
    }

    /** Does the work that is due, and gives the nanoseconds until more is, or {@link Long#MAX_VALUE}. */
    public long step() {
        tasks.stepBegins();
        long now = System.nanoTime();
        long delay = membership.step(now);
        delay = Math.min(delay, protocol.step(now));
        delay = Math.min(delay, streams.step(now));
        reports.setAwaited(protocol.awaitedForRecovery());
        return delay;
    }

    public boolean isSettled() {
        return protocol.isSettled() && streams.isIdle();
    }
}
