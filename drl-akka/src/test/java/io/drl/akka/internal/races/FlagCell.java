package io.drl.akka.internal.races;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A cell with the scheduled flag of Akka's mailbox, where whoever schedules a turn runs it. It stands in for the shell,
 * since Lincheck would have to rewrite much of Akka for that, and fails on a method of its cell.
 */
public final class FlagCell extends StubCell {
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private final Runnable turn;

    public FlagCell(Runnable turn) {
        this.turn = turn;
    }

    public void send() {
        enqueue();
        schedule();
    }

    private void schedule() {
        if (hasMessages() && scheduled.compareAndSet(false, true)) {
            if (dequeue()) {
                turn.run();
            }
            giveBack();
        }
    }

    @Override
    public boolean tryBorrow() {
        return scheduled.compareAndSet(false, true);
    }

    @Override
    public void giveBack() {
        scheduled.set(false);
        schedule();
    }

    @Override
    public boolean canBorrow() {
        return true;
    }

    @Override
    public boolean isScheduled() {
        return scheduled.get();
    }

    @Override
    public Executor dispatcher() {
        return Runnable::run;
    }
}
