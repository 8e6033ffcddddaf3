package io.drl.akka.workload;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.support.Crash;
import io.drl.akka.workload.Message.Echo;
import io.drl.akka.workload.Message.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Does one step of work: learns and forgets some actors, then passes the remaining fuel on. */
final class Worker extends AbstractBehavior<Message> {
    private static final int MOST_KNOWN = 6;
    private static final int MOST_SIDE_FUEL = 12;
    private static final Duration BACKOFF = Duration.ofMillis(1);

    private final Workload workload;
    private final DrlContext<Message> context;
    private final List<Refob<Message>> known;

    /** Null in a run without detours. */
    private final Detours detours;

    private Worker(Workload workload, DrlContext<Message> context, List<Refob<Message>> captured, Detours detours) {
        super(context.getActorContext());
        this.workload = workload;
        this.context = context;
        this.known = new ArrayList<>(captured);
        this.detours = detours;
    }

    static Behavior<Message> create(Workload workload, long seed, List<Refob<Message>> captured) {
        workload.tally().spawned.incrementAndGet();
        if (workload.detours().isEmpty()) {
            return DRL.setup(context -> new Worker(workload, context, captured, null));
        }
        boolean backsOff = (seed & 0x100) == 0;
        // Akka loses the rest of a back-off's stash if one of its messages fails too.
        AtomicInteger lives = new AtomicInteger(backsOff ? 1 : Integer.MAX_VALUE);
        SupervisorStrategy strategy = backsOff
                ? SupervisorStrategy.restartWithBackoff(BACKOFF, BACKOFF, 0)
                        .withStopChildren(false)
                        .withStashCapacity(Integer.MAX_VALUE)
                : SupervisorStrategy.restart().withStopChildren(false);
        Behavior<Message> worker = DRL.setup(context -> Behaviors.withTimers(timers -> Behaviors.withStash(
                Integer.MAX_VALUE,
                stash -> new Worker(
                        workload, context, captured, new Detours(workload, context, timers, stash, lives)))));
        return Behaviors.supervise(worker).onFailure(Crash.class, strategy.withLoggingEnabled(false));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Work.class, this::onWork)
                .onMessage(Echo.class, echo -> {
                    echo.replyTo().tell(echo.work());
                    return this;
                })
                .onMessage(Message.Nap.class, nap -> {
                    getContext().setReceiveTimeout(nap.delay(), new Message.Due(nap.work(), true));
                    return this;
                })
                .onMessage(Message.Due.class, due -> onWork(detours.due(due)))
                .onMessage(Message.Unstash.class, any -> detours.unstash(this))
                .onSignal(PostStop.class, any -> {
                    workload.tally().stopped.incrementAndGet();
                    return this;
                })
                .build();
    }

    private Behavior<Message> onWork(Work work) {
        workload.tally().handled.incrementAndGet();
        SplittableRandom random = new SplittableRandom(work.seed());
        work.gifts().stream().filter(gift -> random.nextInt(4) > 0).forEach(known::add);
        int fuel = work.fuel() - 1;
        // Detours take time, so only short side strands take them.
        int side = fuel > 1 && random.nextInt(24) == 0 ? 1 + random.nextInt(Math.min(fuel - 1, MOST_SIDE_FUEL)) : 0;
        if (fuel > 0) {
            passOn(next(fuel - side, random), random);
        }
        if (side > 0 && detours == null) {
            passOn(next(side, random), random);
        } else if (side > 0) {
            detours.take(next(side, random), anyone(random), random);
        }
        forget(random);
        return this;
    }

    private void passOn(Work work, SplittableRandom random) {
        if (random.nextInt(25) > 0) {
            anyone(random).tell(work);
            return;
        }
        List<Refob<Message>> captured = some(random);
        workload.spawner()
                .spawn(context, () -> create(workload, work.seed(), captured), work)
                .filter(child -> random.nextBoolean())
                .ifPresent(known::add);
    }

    private void forget(SplittableRandom random) {
        if (random.nextInt(50) == 0) {
            known.clear();
        }
        while (known.size() > MOST_KNOWN || (!known.isEmpty() && random.nextInt(3) == 0)) {
            known.remove(random.nextInt(known.size()));
        }
    }

    private Work next(int fuel, SplittableRandom random) {
        return new Work(random.nextLong(), fuel, some(random));
    }

    private List<Refob<Message>> some(SplittableRandom random) {
        return switch (random.nextInt(3)) {
            case 0 -> List.of();
            case 1 -> List.of(anyone(random));
            default -> List.of(anyone(random), context.getSelf());
        };
    }

    private Refob<Message> anyone(SplittableRandom random) {
        return known.isEmpty() ? context.getSelf() : known.get(random.nextInt(known.size()));
    }
}
