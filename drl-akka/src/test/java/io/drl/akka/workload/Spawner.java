package io.drl.akka.workload;

import akka.actor.typed.Behavior;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.workload.Message.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Decides where a new worker starts. It must hold no tracked refob. */
@Untraced
@FunctionalInterface
public interface Spawner {
    /**
     * Has a new worker do this work. It runs in the turn of the worker that wants one.
     *
     * @return the new worker, if it is the caller's child
     */
    Optional<Refob<Message>> spawn(DrlContext<Message> caller, Supplier<Behavior<Message>> worker, Work first);

    /** As a child of the caller. */
    static Spawner asChild() {
        return (caller, worker, first) -> {
            Refob<Message> child = caller.spawnAnonymous(worker.get());
            child.tell(first);
            return Optional.of(child);
        };
    }

    /**
     * Half as children, and half under roots that run {@link Workload#host}, which may be on any node.
     *
     * @param hosts the roots, as seen from the caller's node
     */
    static Spawner among(Supplier<List<Refob<Work>>> hosts) {
        return (caller, worker, first) -> {
            List<Refob<Work>> all = hosts.get();
            int place = Math.floorMod(first.seed(), 2 * all.size());
            if (place >= all.size()) {
                return asChild().spawn(caller, worker, first);
            }
            all.get(place).tell(first);
            return Optional.empty();
        };
    }
}
