package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.LeasedRef;
import java.lang.ref.PhantomReference;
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
final class Leases {

    private static final WeakReference<@Nullable LeasedRef> NOT_OUT = new WeakReference<>(null);

    private final LocalActor<?> actor;

    /** Lets a {@code getSelf()} for each message go without the lock. */
    private volatile @Nullable Lease newest;

    // Guarded by this.
    private final List<Lease> leases = new ArrayList<>(1);
    private @Nullable String permanent;

    Leases(LocalActor<?> actor) {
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
            if (!actor.isRoot() && !actor.pin()) {
                return null;
            }
            ref = create(real, actor.isRoot() ? "" : origin.get());
        }
        return ref.typed();
    }

    /** Whether {@link #lease} would give a reference that is out already. */
    synchronized boolean isLeased(ActorRef real) {
        return current(real) != null;
    }

    private @Nullable LeasedRef current(ActorRef real) {
        for (int i = leases.size() - 1; i >= 0; i--) {
            Lease lease = leases.get(i);
            if (lease.real == real) {
                return lease.handedOut.get();
            }
        }
        return null;
    }

    private LeasedRef create(ActorRef real, String origin) {
        Lease lease = new Lease(real, origin);
        LeasedRef ref = new LeasedRef(real, actor.ref(), lease);
        lease.handedOut = new WeakReference<>(ref);
        lease.phantom = actor.collector().leaseReaper().watch(ref, lease);
        boolean wasExposed = isExposed();
        leases.add(lease);
        count(wasExposed);
        newest = lease;
        return ref;
    }

    /** Makes the actor a receptionist. False if it is condemned. */
    synchronized boolean exposeForGood(Supplier<String> reason) {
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

    synchronized boolean isPermanent() {
        return permanent != null;
    }

    /** Why the actor counts as exposed, if it does. */
    synchronized List<String> causes() {
        List<String> causes = new ArrayList<>();
        if (permanent != null) {
            causes.add("exposed for good: " + permanent);
        } else if (!actor.isRoot()) {
            leases.forEach(lease -> causes.add("exposed: a plain ActorRef from " + lease.origin + " is still reachable,"
                    + " or the JVM has not collected it yet"));
        }
        return causes;
    }

    /** Ends the leases that the JVM has found unreachable, without waiting for the {@link LeaseReaper}. */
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
        count(wasExposed);
        if (!actor.isRoot()) {
            actor.unpin();
        }
    }

    private boolean isExposed() {
        return !actor.isRoot() && (permanent != null || !leases.isEmpty());
    }

    private void count(boolean wasExposed) {
        if (isExposed() != wasExposed) {
            actor.collector().exposures().set(actor, !wasExposed);
        }
    }

    private final class Lease implements LeasedRef.Lessor, Runnable {
        private final ActorRef real;
        private final String origin;
        private WeakReference<@Nullable LeasedRef> handedOut = NOT_OUT;

        /** Unlike the weak reference, this is not cleared while a finalizer could still send. */
        private @Nullable PhantomReference<LeasedRef> phantom;

        Lease(ActorRef real, String origin) {
            this.real = real;
            this.origin = origin;
        }

        @Override
        public void serialized() {
            exposeForGood(() -> "its ActorRef from " + origin + " was serialized at " + Callers.site());
        }

        // An actor that sends itself a refob through getSelf() would otherwise lose it now and then.
        @Override
        public boolean intercept(Object message) {
            Resident sender = Turn.current().actor;
            if (sender == null || sender.actor() != actor || real != actor.ref()) {
                return false;
            }
            sender.waits().keepUntilHandled(message);
            return true;
        }

        @Override
        public void run() {
            end(this);
        }
    }
}
