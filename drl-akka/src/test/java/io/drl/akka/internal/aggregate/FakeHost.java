package io.drl.akka.internal.aggregate;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.settings.Settings;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** A node with no threads and no actor system. Time passes, and the aggregator and dispatcher run, when a test says. */
final class FakeHost implements Host, Executor {
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private long now;

    final LocalNode node = new LocalNode(this, Settings.from(ConfigFactory.defaultReference()));
    final Aggregator aggregator = new Aggregator(node, List::of, () -> false);

    /** Whether the dispatcher turns new tasks away. */
    boolean rejecting;

    /** Where the next failures strike, in order. */
    final Queue<Fault> faults = new ArrayDeque<>();

    enum Site {
        LOOK,
        EXECUTE,
        AFTER_QUEUEING,
        TRACE,
        AFTER_CLEAN,
        STOP
    }

    record Fault(Site site, Error error) {}

    void reach(Site site) {
        if (!faults.isEmpty() && faults.element().site() == site) {
            throw faults.remove().error();
        }
    }

    /** In each tick the aggregator takes a step, and then the dispatcher does all that it has been given. */
    void tick(int ticks) {
        for (int i = 0; i < ticks; i++) {
            step();
            dispatch();
        }
    }

    /** The aggregator's half of a tick. */
    void step() {
        now += node.settings().minDelay().toNanos();
        aggregator.step();
    }

    /** The dispatcher's half of a tick. */
    void dispatch() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }

    @Override
    public void execute(Runnable task) {
        if (rejecting) {
            throw new RejectedExecutionException();
        }
        reach(Site.EXECUTE);
        tasks.add(task);
        reach(Site.AFTER_QUEUEING);
    }

    @Override
    public long nanoTime() {
        return now;
    }

    /** The thread is never started: {@link #step} does its work. */
    @Override
    public Thread start(String job, Runnable loop) {
        return new Thread(loop, job);
    }

    @Override
    public ActorSystem<?> system() {
        throw new AssertionError("The collector reached past its host for the actor system");
    }
}
