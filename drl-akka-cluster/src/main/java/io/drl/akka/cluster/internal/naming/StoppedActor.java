package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import io.drl.akka.internal.runtime.Collector;

/** An actor of this node that had stopped by the time that another node named it. */
final class StoppedActor<T> extends PlainTarget<T> {
    private final boolean root;

    StoppedActor(Collector collector, ActorRef ref, boolean root) {
        super(collector, ref);
        this.root = root;
    }

    @Override
    public boolean isRoot() {
        return root;
    }

    @Override
    public boolean isStopped() {
        return true;
    }
}
