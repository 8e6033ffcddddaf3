package io.drl.akka.cluster.internal.runtime;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.runtime.Collector;
import io.drl.akka.internal.runtime.Envelope;
import io.drl.akka.internal.runtime.Resident;
import io.drl.akka.internal.runtime.Target;
import org.jspecify.annotations.Nullable;

/** A target that is only a reference: it keeps no knowledge, and what is sent to it goes as a plain message. */
abstract sealed class Unaccounted<T> extends Target<T> {
    private final Collector collector;
    private final ActorRef ref;

    private Unaccounted(Collector collector, ActorRef ref) {
        this.collector = collector;
        this.ref = ref;
    }

    @Override
    public final Collector collector() {
        return collector;
    }

    @Override
    public final ActorRef ref() {
        return ref;
    }

    @Override
    protected final void deliver(Object message, @Nullable Envelope envelope) {
        ref.tell(message, ActorRef.noSender());
    }

    @Override
    protected final void reply(ActorRef promise, Object message, @Nullable Envelope envelope) {
        promise.tell(message, ActorRef.noSender());
    }

    @Override
    public final void post(Control control) {}

    @Override
    protected final akka.actor.typed.ActorRef<T> exposeHeld(@Nullable Resident holder) {
        return Refs.typed(ref);
    }

    @Override
    protected final boolean mayBeCondemned() {
        return false;
    }

    /** An actor of this node that had stopped by the time that another node named it. */
    static final class Departed<T> extends Unaccounted<T> {
        private final boolean root;

        Departed(Collector collector, ActorRef ref, boolean root) {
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

    /** What {@code Refob.root} was given. It is tied to a node's incarnation only when a message is sent. */
    static final class RootRef<T> extends Unaccounted<T> {
        private final ClusterNode node;
        private volatile @Nullable Target<T> bound;

        RootRef(ClusterNode node, ActorRef ref) {
            super(node.collector(), ref);
            this.node = node;
        }

        @Override
        protected Target<T> current() {
            Target<T> target = bound;
            if (target == null
                    || target.isStopped()
                    || (target instanceof RemoteActor<T> remote && remote.peer().isFenced())) {
                target = node.names().root(ref());
                bound = target;
            }
            return target;
        }

        @Override
        public boolean isRoot() {
            return true;
        }

        @Override
        public boolean isStopped() {
            return false;
        }
    }
}
