package io.drl.akka.workload;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.StashBuffer;
import akka.actor.typed.javadsl.TimerScheduler;
import io.drl.akka.DrlContext;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Patience;
import io.drl.akka.workload.Message.Due;
import io.drl.akka.workload.Message.Echo;
import io.drl.akka.workload.Message.Nap;
import io.drl.akka.workload.Message.Unstash;
import io.drl.akka.workload.Message.Work;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** One worker's detours, from its start or restart to the next. */
final class Detours {
    private final Workload workload;
    private final DrlContext<Message> context;
    private final TimerScheduler<Message> timers;
    private final StashBuffer<Message> stash;
    private final AtomicInteger lives;

    // A restart would lose this work, so the worker does not fail while there is any.
    private int timersRunning;

    Detours(
            Workload workload,
            DrlContext<Message> context,
            TimerScheduler<Message> timers,
            StashBuffer<Message> stash,
            AtomicInteger lives) {
        this.workload = workload;
        this.context = context;
        this.timers = timers;
        this.stash = stash;
        this.lives = lives;
    }

    /** Gets the work to this worker or to the other, by a detour if the one drawn is open. */
    void take(Work work, Refob<Message> other, SplittableRandom random) {
        Detour detour = workload.detours().get(random.nextInt(workload.detours().size()));
        if (!isOpen(detour)) {
            other.tell(work);
            return;
        }
        workload.tally().detours.merge(detour, 1L, Long::sum);
        Duration delay = Duration.ofMillis(1 + random.nextInt(20));
        ActorContext<Message> akka = context.getActorContext();
        switch (detour) {
            case TIMER -> {
                timersRunning++;
                timers.startSingleTimer(work.seed(), new Due(work, false), delay);
            }
            // In a busy actor, Akka can fire a receive timeout again after it was cancelled, and then fails.
            case RECEIVE_TIMEOUT -> spawnStranger().tell(new Nap(work, delay));
            case SCHEDULE_ONCE -> akka.scheduleOnce(delay, akka.getSelf(), work);
            case FUTURE -> {
                CompletableFuture<Void> signal = new CompletableFuture<>();
                akka.pipeToSelf(signal.thenApply(any -> work), (hidden, failure) -> hidden);
                later(delay, () -> signal.complete(null));
            }
            case KEEP_ALIVE -> {
                KeepAlive handle = context.keepAlive("a detour");
                CompletableFuture<Work> result = CompletableFuture.completedFuture(withoutGifts(work));
                later(delay, () -> {
                    akka.pipeToSelf(result, (bare, failure) -> bare);
                    handle.close();
                });
            }
            case STASH -> {
                stash.stash(work);
                timers.startSingleTimer(new Unstash(), delay);
            }
            case RESTART -> {
                context.getSelf().tell(work);
                lives.decrementAndGet();
                throw new Crash();
            }
            case WATCH_WITH -> context.watchWith(spawnStranger(), work);
            case WATCH -> {
                context.watch(other);
                other.tell(work);
            }
            case ASK ->
                context.ask(
                        Work.class, other, Patience.LIMIT, replyTo -> new Echo(work, replyTo), (back, failure) -> back);
            case LEASE -> {
                // Exposing an actor on another node would keep it for good.
                boolean local = other.path().address().hasLocalScope();
                ActorRef<Message> plain = local ? other.expose() : akka.getSelf();
                Work bare = withoutGifts(work);
                later(delay, () -> plain.tell(bare));
            }
        }
    }

    Work due(Due due) {
        if (due.byReceiveTimeout()) {
            context.getActorContext().cancelReceiveTimeout();
        } else {
            timersRunning--;
        }
        return due.work();
    }

    Behavior<Message> unstash(Behavior<Message> worker) {
        // Counted as a timer, so that no message of the stash fails while others wait in it.
        timersRunning++;
        Behavior<Message> next = stash.unstashAll(worker);
        timersRunning--;
        return next;
    }

    private boolean isOpen(Detour detour) {
        return detour != Detour.RESTART || (lives.get() > 0 && timersRunning == 0 && stash.isEmpty());
    }

    private Refob<Message> spawnStranger() {
        return context.spawnAnonymous(Worker.create(workload, 0, List.of()));
    }

    private void later(Duration delay, Runnable task) {
        ActorContext<Message> akka = context.getActorContext();
        akka.getSystem().scheduler().scheduleOnce(delay, task, akka.getExecutionContext());
    }

    private static Work withoutGifts(Work work) {
        return new Work(work.seed(), work.fuel(), List.of());
    }
}
