package io.drl.akka.workload;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.workload.Message.Work;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Workers that pass work on at random, and spawn, share and forget each other as they do. The seed fixes what each
 * step tries; the dispatcher decides the rest. A run has one of these per node, all with the same tally.
 *
 * @param detours the ways besides a plain send that work may take
 */
@Untraced
public record Workload(Tally tally, List<Detour> detours, Spawner spawner) {
    private static final int STRANDS = 32;

    /** Starts a run in which exactly this many steps are handled. */
    public static void start(long seed, int steps, List<Refob<Work>> hosts) {
        SplittableRandom random = new SplittableRandom(seed);
        int left = steps;
        for (int strands = Math.min(STRANDS, steps); strands > 0; strands--) {
            int fuel = left / strands;
            left -= fuel;
            hosts.get(strands % hosts.size()).tell(new Work(random.nextLong(), fuel, List.of()));
        }
    }

    /** A root that hands each message to a new worker, and keeps none. */
    public Behavior<Work> host() {
        return DRL.setup(context -> Behaviors.receiveMessage(work -> {
            context.spawnAnonymous(Worker.create(this, work.seed(), List.of())).tell(work);
            return Behaviors.same();
        }));
    }
}
