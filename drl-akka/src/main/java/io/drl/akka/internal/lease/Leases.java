package io.drl.akka.internal.lease;

import akka.actor.ActorRef;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.pin.Pins;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The plain references to one actor that are out there. Each is a refob whose owner is the JVM, and pins the actor
 * until the JVM finds it unreachable. Its sends need no count: by then they are all in the mailbox, and an actor with
 * mail is never blocked.
 */
@SuppressWarnings("ReferenceEquality") // Akka has one real reference per local actor, and we one Target.
public final class Leases {

    private static final WeakReference<@Nullable LeasedRef> NOT_OUT = new WeakReference<>(null);

    private final LeasedActor<?> actor;

    /** Lets a {@code getSelf()} for each message go without the lock. */
    private volatile @Nullable Lease newest;

    @GuardedBy("this")
    private final List<Lease> leases = new ArrayList<>(1);

    @GuardedBy("this")
    private @Nullable Permanence permanent;

    Leases(LeasedActor<?> actor) {
        this.actor = actor;
    }

    /**
     * A leased stand-in for the actor's reference or an adapter's, or null if the actor is condemned.
     *
     * @param origin says where the reference got out; it is asked only if a new lease is needed
     */
    <U> akka.actor.typed.@Nullable ActorRef<U> lease(ActorRef real, Supplier<String> origin) {
        Lease last = newest;
        LeasedRef out = last != null && last.real == real ? last.handedOut.get() : null;
        return out != null ? out.typed() : findOrCreate(real, origin);
    }

    private synchronized <U> akka.actor.typed.@Nullable ActorRef<U> findOrCreate(
            ActorRef real, Supplier<String> origin) {
        LeasedRef ref = current(real);
        if (ref == null) {
            Box box = actor.isRoot() ? null : actor.parking().require();
            if (!actor.isRoot() && (box == null || !actor.pin())) {
                return null;
            }
            Lease lease = new Lease(real, actor.isRoot() ? "" : origin.get());
            ref = new LeasedRef(real, actor.ref(), lease, box);
            begin(lease, ref);
        }
        return ref.typed();
    }

    /** Whether {@link #lease} would give a reference that is out already. */
    public synchronized boolean isLeased(ActorRef real) {
        return current(real) != null;
    }

    @GuardedBy("this")
    private @Nullable LeasedRef current(ActorRef real) {
        for (int i = leases.size() - 1; i >= 0; i--) {
            Lease lease = leases.get(i);
            if (lease.real == real) {
                return lease.handedOut.get();
            }
        }
        return null;
    }

    /** Takes over a reference that the actor's {@link Guard}, which still pins it, has handed out. */
    synchronized void adopt(LeasedRef ref, String origin) {
        if (actor.pin()) {
            begin(new Lease(ref.real(), origin), ref);
        }
    }

    /** Whether the actor has so many pins besides those of its leases. */
    synchronized boolean areAllPinsBut(int others) {
        return actor.pinCount() == leases.size() + others;
    }

    @GuardedBy("this")
    private void begin(Lease lease, LeasedRef ref) {
        if (!actor.isRoot()) {
            actor.leasing().beginParking();
        }
        lease.handedOut = new WeakReference<>(ref);
        lease.phantom = actor.leasing().unreachables().watch(ref, lease);
        boolean wasExposed = isExposed();
        leases.add(lease);
        count(wasExposed);
        newest = lease;
    }

    /** Makes the actor a receptionist. False if it is condemned. */
    public synchronized boolean exposeForGood(Supplier<Permanence> reason) {
        if (permanent == null && !actor.isRoot()) {
            if (!actor.pin()) {
                return false;
            }
            boolean wasExposed = isExposed();
            permanent = reason.get();
            count(wasExposed);
        }
        return true;
    }

    synchronized boolean areOut() {
        return permanent == null && !leases.isEmpty();
    }

    synchronized boolean isPermanent() {
        return permanent != null;
    }

    /** Why the actor is exposed for good, if it is. */
    public synchronized @Nullable Permanence permanence() {
        return permanent;
    }

    /** Where each reference that pins the actor got out. */
    public synchronized List<String> origins() {
        return actor.isRoot()
                ? List.of()
                : leases.stream()
                        .map(lease -> actor.leasing().sites().complete(lease.origin, actor.origin()))
                        .toList();
    }

    /** Ends the leases that the JVM has found unreachable, without waiting for the thread that hears of them. */
    synchronized void endUnreachable() {
        for (Lease lease : List.copyOf(leases)) {
            if (lease.phantom != null && lease.phantom.refersTo(null)) {
                end(lease);
            }
        }
    }

    private synchronized void end(Lease lease) {
        boolean wasExposed = isExposed();
        if (!leases.remove(lease)) {
            return;
        }
        try {
            count(wasExposed);
        } finally {
            if (!actor.isRoot()) {
                actor.unpin();
            }
        }
    }

    @GuardedBy("this")
    private boolean isExposed() {
        return !actor.isRoot() && (permanent != null || !leases.isEmpty());
    }

    @GuardedBy("this")
    private void count(boolean wasExposed) {
        if (isExposed() != wasExposed) {
            actor.leasing().exposures().set(actor, !wasExposed);
        }
    }

    /** Sends a message if the actor is sending it to itself, as it would otherwise lose a refob in it now and then. */
    static boolean sendOwn(LeasedActor<?> actor, ActorRef to, Object message) {
        ActorState sender = Turn.current().actor;
        if (sender == null
                || sender.actor() != actor
                || !sender.knowledge().holdsAny()
                || (to != actor.ref() && !sender.shell().isMessageAdapter(to))) {
            return false;
        }
        Pins.of(sender).keepUntilHandled(to == actor.ref() ? message : Refs.forAdapter(message));
        return true;
    }

    private final class Lease implements LeasedRef.Lessor, Runnable {
        private final ActorRef real;
        private final String origin;
        private WeakReference<@Nullable LeasedRef> handedOut = NOT_OUT;

        /** Unlike the weak reference, this is not cleared while a finalizer could still send. */
        private @Nullable Reference<?> phantom;

        Lease(ActorRef real, String origin) {
            this.real = real;
            this.origin = origin;
        }

        @Override
        public void serialized() {
            exposeForGood(() -> Permanence.serialized(origin));
        }

        @Override
        public boolean intercept(ActorRef to, Object message) {
            return sendOwn(actor, to, message);
        }

        @Override
        public void run() {
            end(this);
        }
    }
}
