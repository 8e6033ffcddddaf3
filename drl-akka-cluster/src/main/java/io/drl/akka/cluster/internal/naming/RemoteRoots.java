package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import akka.actor.Address;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.ActorName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the root that a reference given to {@code Refob.root} means at each send. Any thread may use it. */
public final class RemoteRoots implements LocalNode.RemoteRoots {
    private final LocalNode node;
    private final NodeId self;
    private final NameTable names;
    private final WaitingRoom waitingRoom;

    public RemoteRoots(LocalNode node, NodeId self, NameTable names, WaitingRoom waitingRoom) {
        this.waitingRoom = waitingRoom;
        this.node = node;
        this.self = self;
        this.names = names;
    }

    /** What {@code Refob.root} sends to. */
    @Override
    public <T> Target<T> root(ActorRef ref) {
        return new RootRef<>(ref);
    }

    /** The root behind the reference, in the node now at its address. Null while messages for that must wait. */
    @SuppressWarnings("unchecked")
    private <T> @Nullable Target<T> bind(ActorRef ref) {
        Address address = ref.path().address();
        NodeId home = Refs.isLocal(ref) ? self : waitingRoom.nodeAt(address);
        return home == null || waitingRoom.has(address)
                ? null
                : (Target<T>) names.find(new WireName.Actor(home, WireName.relative(ref.path()), true));
    }

    /** It is tied to a node's incarnation only when a message is sent. */
    private final class RootRef<T> extends PlainTarget<T> {
        private volatile @Nullable Target<T> bound;

        RootRef(ActorRef ref) {
            super(RemoteRoots.this.node, ref);
        }

        @Override
        protected Target<T> current() {
            Target<T> target = bound;
            if (target == null
                    || target.isStopped()
                    || (target instanceof RemoteActor<T> remote && remote.peer().isFenced())) {
                target = bind(ref());
                bound = target;
            }
            return target != null ? target : this;
        }

        @Override
        protected ActorName ownerOfPassed() {
            return waitingRoom.owner();
        }

        @Override
        protected void deliver(Object message, @Nullable Envelope envelope) {
            waitingRoom.add(ref(), message, envelope == null ? List.of() : envelope.targets());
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
