package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.context.ManagedActor;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts a read-only question to actors between two of their messages. An idle actor's turn is borrowed by the calling
 * thread, so a starved dispatcher is no obstacle. A busy one answers from its side queue, or not at all.
 */
final class ActorQueries {

    private ActorQueries() {}

    /** The answers of those that gave one in time. */
    static <V> IdentityHashMap<LocalActor<?>, V> ask(
            Collection<LocalActor<?>> actors, Function<ManagedActor, V> question) {
        IdentityHashMap<LocalActor<?>, V> answers = new IdentityHashMap<>();
        List<Query<V>> open = new ArrayList<>();
        for (LocalActor<?> actor : actors) {
            Query<V> query = new Query<>(actor, question);
            if (!query.isOver(answers)) {
                actor.notify(query);
                open.add(query);
            }
        }
        long deadline = System.nanoTime() + Tuning.REPORT_ACTOR_NANOS;
        while (!open.isEmpty() && System.nanoTime() - deadline < 0) {
            Pause.nanos(Tuning.REPORT_ACTOR_POLL_NANOS);
            open.removeIf(query -> query.isOver(answers));
        }
        open.forEach(query -> query.question = null);
        return answers;
    }

    private static final class Query<V> extends Notice {
        private final LocalActor<?> actor;

        /** Null once it has been put or given up, so that a stuck actor's queue retains no report. */
        private volatile @Nullable Function<ManagedActor, V> question;

        private volatile @Nullable V answer;

        Query(LocalActor<?> actor, Function<ManagedActor, V> question) {
            this.actor = actor;
            this.question = question;
        }

        @Override
        public void apply(ActorState state) {
            Function<ManagedActor, V> pending = question;
            if (pending != null) {
                try {
                    answer = pending.apply((ManagedActor) state);
                } catch (RuntimeException | Error e) {
                    state.node().failures().log("DRL: could not describe {} for a report", actor.path(), e);
                }
                question = null;
            }
        }

        /** Tries to get the answer now, and files it if there is one. */
        boolean isOver(IdentityHashMap<LocalActor<?>, V> answers) {
            ActorState state = actor.state();
            if (state == null) {
                return true;
            }
            Host.Cell cell = state.cell();
            if (question != null && cell.tryBorrow()) {
                try {
                    if (!actor.isStopped()) {
                        apply(state);
                    }
                } finally {
                    cell.giveBack();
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
