package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.detect.Observer;
import io.drl.akka.internal.lease.Guards;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Leasing;
import io.drl.akka.internal.metrics.Latencies;

/** What the earlier packages do for the managed actors of one node. Any thread may use it. */
@Untraced
public record Services(LocalNode node, Leasing leasing, Guards guards, Observer observer, Aggregator aggregator) {
    /** Whether a behavior that the user has not wrapped in {@code DRL.setup} must run unmanaged. */
    boolean needsAkkaContext(Behavior<?> unstarted) {
        return !(Startup.withoutInterceptors(unstarted) instanceof Wrapper wrapper && !wrapper.managesAll())
                && guards.needsAkkaContext(unstarted);
    }

    void started(LocalActor<?> actor) {
        node.counters().started.increment();
        node.dirty().add(actor);
    }

    // Counted before PostStop, so that whoever hears of that sees the figures too.
    void stopping(LocalActor<?> actor, long pathHash, boolean collected) {
        node.counters().ended.increment();
        if (collected) {
            node.counters().collected.increment();
        } else if (actor.collectable) {
            observer.stopping();
        }
        node.collectedPaths().ended(actor.path(), pathHash, collected);
    }

    void stopped(LeasedActor<?> actor, boolean hasReported) {
        leasing.stopped(actor);
        aggregator.stopped(actor, hasReported);
        if (actor.timed) {
            node.counters().latencies.record(Latencies.now() - actor.changedAt);
        }
        if (actor.isCondemned()) {
            node.counters().finished.increment();
        }
    }
}
