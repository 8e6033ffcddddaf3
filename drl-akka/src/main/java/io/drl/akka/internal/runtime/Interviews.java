package io.drl.akka.internal.runtime;

import io.drl.akka.internal.bridge.Shell;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts a read-only question to actors between two of their messages. An idle actor's turn is borrowed by the calling
 * thread, so a starved dispatcher is no obstacle. A busy one answers from its side queue, or not at all.
 */
final class Interviews {
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private Interviews() {}

    /** The answers of those that gave one in time. */
    static <V> IdentityHashMap<LocalActor<?>, V> ask(Collection<LocalActor<?>> actors, Function<Resident, V> question) {
        IdentityHashMap<LocalActor<?>, V> answers = new IdentityHashMap<>();
        List<Interview<V>> open = new ArrayList<>();
        for (LocalActor<?> actor : actors) {
            Interview<V> interview = new Interview<>(actor, question);
            if (!interview.isOver(answers)) {
                actor.notify(interview);
                open.add(interview);
            }
        }
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!open.isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL_NANOS);
            open.removeIf(interview -> interview.isOver(answers));
        }
        open.forEach(interview -> interview.question = null);
        return answers;
    }

    private static final class Interview<V> extends Notice {
        private final LocalActor<?> actor;

        /** Null once it has been put or given up, so that a stuck actor's queue retains no report. */
        private volatile @Nullable Function<Resident, V> question;

        private volatile @Nullable V answer;

        Interview(LocalActor<?> actor, Function<Resident, V> question) {
            this.actor = actor;
            this.question = question;
        }

        @Override
        void apply(Resident resident) {
            Function<Resident, V> pending = question;
            if (pending != null) {
                try {
                    answer = pending.apply(resident);
                } catch (RuntimeException e) {
                    Problems.LOG.error("DRL: could not describe {} for a report", actor.path(), e);
                }
                question = null;
            }
        }

        /** Tries to get the answer now, and files it if there is one. */
        boolean isOver(IdentityHashMap<LocalActor<?>, V> answers) {
            Resident resident = actor.resident();
            if (resident == null) {
                return true;
            }
            Shell shell = resident.shell();
            if (question != null && shell.tryBorrow()) {
                try {
                    if (!actor.isStopped()) {
                        apply(resident);
                    }
                } finally {
                    shell.giveBack();
                }
            }
            if (question != null) {
                return false;
            }
            V given = answer;
            if (given != null) {
                answers.put(actor, given);
            }
            return true;
        }
    }
}
