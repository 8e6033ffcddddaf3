package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import io.drl.akka.internal.actor.LocalNode;

/** An actor of this node that had stopped by the time that another node named it. */
final class StoppedActor<T> extends PlainTarget<T> {
    private final boolean root;

    StoppedActor(LocalNode node, ActorRef ref, boolean root) {
        super(node, ref);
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
