package io.drl.akka.internal.bridge;

import akka.actor.InternalActorRef;
import akka.actor.MinimalActorRef;
import scala.collection.Iterator;

/** A reference with no actor behind it. Java does not let Akka's defaults for one stand in for abstract methods. */
@SuppressWarnings("serial")
public abstract class CellessRef extends InternalActorRef implements MinimalActorRef {
    @Override
    public final InternalActorRef getParent() {
        return MinimalActorRef.super.getParent();
    }

    @Override
    public InternalActorRef getChild(Iterator<String> names) {
        return MinimalActorRef.super.getChild(names);
    }

    @Override
    public final void start() {}

    @Override
    public final void suspend() {}

    @Override
    public final void resume(Throwable cause) {}

    @Override
    public final void restart(Throwable cause) {}

    @Override
    public final void stop() {}

    @Override
    public final boolean isLocal() {
        return true;
    }

    @Override
    public final boolean isTerminated() {
        return false;
    }
}
