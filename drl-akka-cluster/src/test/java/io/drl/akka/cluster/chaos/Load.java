package io.drl.akka.cluster.chaos;

import akka.actor.typed.Behavior;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.workload.Detour;
import io.drl.akka.workload.Message;
import io.drl.akka.workload.Message.Work;
import io.drl.akka.workload.Spawner;
import io.drl.akka.workload.Tally;
import io.drl.akka.workload.Workload;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** One node's share of a workload that lasts until it is called off, however much of it is lost. */
@Untraced
final class Load implements Spawner {
    /** More than a round has time for. */
    private static final int STEPS = 1_000_000_000;

    /** A lost reply holds its asker for a minute, a crash rightly fails a watcher, and two take a lease. */
    private static final Set<Detour> UNSUITED = Set.of(Detour.ASK, Detour.WATCH, Detour.LEASE, Detour.SCHEDULE_ONCE);

    private final Tally tally = new Tally();
    private final AtomicLong startedLessCalledOff = new AtomicLong();
    private final SplittableRandom random;

    /** Empty while the work is called off. */
    private volatile List<Refob<Work>> hosts = List.of();

    private long handledAtLastTick = -1;

    Load(long seed) {
        random = new SplittableRandom(seed);
    }

    Behavior<Work> host() {
        return new Workload(tally, List.copyOf(EnumSet.complementOf(EnumSet.copyOf(UNSUITED))), this).host();
    }

    /** Works among these hosts from now on, or with none calls the work off. */
    synchronized void workAmong(List<Refob<Work>> all) {
        hosts = all;
        handledAtLastTick = tally.handled.get();
        tick();
    }

    /** A lost message ends its strand of work, so a node that has run dry starts more. */
    synchronized void tick() {
        long handled = tally.handled.get();
        if (!hosts.isEmpty() && handled == handledAtLastTick) {
            startedLessCalledOff.addAndGet(STEPS);
            Workload.start(random.nextLong(), STEPS, hosts);
        }
        handledAtLastTick = handled;
    }

    @Override
    public Optional<Refob<Message>> spawn(DrlContext<Message> caller, Supplier<Behavior<Message>> worker, Work first) {
        List<Refob<Work>> all = hosts;
        if (all.isEmpty()) {
            startedLessCalledOff.addAndGet(-first.fuel());
            return Optional.empty();
        }
        return Spawner.among(() -> all).spawn(caller, worker, first);
    }

    Report.Work report(long managed) {
        long stopped = tally.stopped.get();
        long handled = tally.handled.get();
        return new Report.Work(
                handled,
                startedLessCalledOff.get() - handled,
                tally.spawned.get(),
                stopped,
                managed,
                Crossings.THIRD_PARTY);
    }
}
