package io.drl.akka.cluster.internal.exchange;

import io.drl.akka.cluster.internal.lending.Ledger;
import io.drl.akka.cluster.internal.membership.Greetings;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.naming.WaitingRoom;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.report.PeerHealth;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.aggregate.SnapshotExchange;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;

/** Runs the protocol between nodes as a part of the aggregator's loop. It belongs to the aggregator's thread. */
public final class ProtocolDriver implements SnapshotExchange {
    private final Node protocol;
    private final Membership membership;
    private final Greetings greetings;
    private final BatchStreams streams;
    private final Ledger ledger;
    private final WaitingRoom waitingRoom;
    private final PeerHealth reports;
    private final AggregatorTasks tasks;

    public ProtocolDriver(
            Node protocol,
            Membership membership,
            Greetings greetings,
            BatchStreams streams,
            Ledger ledger,
            WaitingRoom waitingRoom,
            PeerHealth reports,
            AggregatorTasks tasks) {
        this.waitingRoom = waitingRoom;
        this.ledger = ledger;
        this.protocol = protocol;
        this.membership = membership;
        this.greetings = greetings;
        this.streams = streams;
        this.reports = reports;
        this.tasks = tasks;
    }

    @Override
    public void reported(Snapshot snapshot) {
        protocol.reported(snapshot);
    }

    @Override
    public void stopped(LocalActor<?> actor) {
        protocol.stopped(actor);
    }

    @Override
    public List<ActorName> propose(List<ActorName> members, List<ActorName> spared) {
        return protocol.propose(members, spared);
    }

    @Override
    public void shardReplaced() {
        protocol.shardReplaced();
    }

    /** Does the work that is due, and gives the nanoseconds until more is, or {@link Long#MAX_VALUE}. */
    @Override
    public long step() {
        tasks.stepBegins();
        long now = System.nanoTime();
        long delay = Math.min(membership.step(now), greetings.step(now));
        delay = Math.min(delay, waitingRoom.step(now));
        delay = Math.min(delay, protocol.step(now));
        delay = Math.min(delay, ledger.step(now));
        delay = Math.min(delay, streams.step(now));
        reports.setAwaited(protocol.awaitedForRecovery());
        return delay;
    }

    @Override
    public boolean isSettled() {
        return protocol.isSettled() && streams.isIdle();
    }
}
