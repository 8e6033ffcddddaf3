package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.lending.Borrowing;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A managed actor on another node. Any thread may use it. */
public final class RemoteActor<T> extends Target<T> {
    /** Rule Out, for a node that does not hold the actor. */
    static final Control EXPOSED =
            new Control.Info(ActorName.OUTSIDE, Snapshot.NO_TOKEN, List.of(new Control.Created(ActorName.OUTSIDE, 1)));

    private final LocalNode node;
    private final Delivery delivery;
    private final Borrowing borrowing;
    private final Peer peer;
    private final WireName.Actor name;
    private @Nullable ActorRef ref;
    private volatile boolean stopped;
    private volatile boolean collected;

    /** Takes application messages to remote actors. */
    public interface Delivery {
        /** Sends a message, which goes on to {@code promise} if it answers one of the recipient's asks. */
        void send(RemoteActor<?> recipient, @Nullable ActorRef promise, Object message, @Nullable Envelope envelope);
    }

    RemoteActor(LocalNode node, Delivery delivery, Borrowing borrowing, Peer peer, WireName.Actor name) {
        this.borrowing = borrowing;
        this.node = node;
        this.delivery = delivery;
        this.peer = peer;
        this.name = name;
    }

    public Peer peer() {
        return peer;
    }

    public WireName.Actor wireName() {
        return name;
    }

    public void markStopped(boolean byCollection) {
        collected = byCollection;
        stopped = true;
        peer.ended(this, byCollection);
    }

    @Override
    public LocalNode node() {
        return node;
    }

    // Most remote names only ever appear in snapshots, and need no reference.
    @Override
    public ActorRef ref() {
        ActorRef known = ref;
        if (known == null) {
            known = Refs.resolve(node.system(), name.home().address() + name.path());
            ref = known;
        }
        return known;
    }

    @Override
    public boolean isRoot() {
        return name.root();
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public boolean isStopped() {
        return stopped || isLost();
    }

    @Override
    public boolean isLost() {
        return peer.isLost() && !peer.isKept();
    }

    @Override
    public boolean mayBeCondemned() {
        return !isRoot() && !isReceptionist();
    }

    @Override
    protected ActorName ownerOfPassed() {
        return peer.relayFromHere();
    }

    @Override
    protected void deliver(Object message, @Nullable Envelope envelope) {
        delivery.send(this, null, message, envelope);
    }

    @Override
    protected void reply(ActorRef promise, Object message, @Nullable Envelope envelope) {
        delivery.send(this, promise, message, envelope);
    }

    @Override
    public void post(Control control) {
        if (!stopped) {
            peer.send(new NodeMessage.Post(this, control));
        }
    }

    @Override
    public void watched() {
        if (!isRoot() && !stopped) {
            peer.follow(this);
        }
    }

    @Override
    public CompletableFuture<Boolean> endedByCollection() {
        CompletableFuture<Boolean> end = peer.endOf(this);
        return end == null || stopped
                ? CompletableFuture.completedFuture(collected)
                : end.completeOnTimeout(true, Tuning.CAUSE_OF_END_NANOS, TimeUnit.NANOSECONDS);
    }

    @Override
    public @Nullable LeasedRef lend(ActorState holder) {
        return borrow(ref(), holder);
    }

    private @Nullable LeasedRef borrow(ActorRef real, ActorState holder) {
        LeasedRef lease = isRoot() ? null : borrowing.borrow(peer.id(), real);
        if (lease != null) {
            holder.announcePin(this);
        }
        return lease;
    }

    @Override
    public void grantTo(ActorState owner) {
        if (owner.knowledge().holds(this)) {
            owner.knowledge().seen(this);
        } else {
            post(new Control.Grant(owner.actor()));
            owner.knowledge().activate(this);
        }
    }

    @Override
    public void openForGood() {
        if (!isRoot() && !borrowing.escape(peer.id(), ref())) {
            post(EXPOSED);
        }
        becomeReceptionist();
    }

    @Override
    protected <U> akka.actor.typed.ActorRef<U> exposeHeld(ActorRef real, @Nullable ActorState holder) {
        if (holder != null && !isReceptionist()) {
            LeasedRef lease = borrow(real, holder);
            if (lease != null) {
                return lease.typed();
            }
            holder.sendOut(this);
        }
        return Refs.typed(real);
    }
}
