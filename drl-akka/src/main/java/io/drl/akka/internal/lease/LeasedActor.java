package io.drl.akka.internal.lease;

import akka.actor.ActorRef;
import io.drl.akka.Refob;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.settings.Mode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A local actor to which there can be plain references, and which can park. Every real one is. Thread-safe. */
public final class LeasedActor<T> extends LocalActor<T> implements Parking.Host {
    private static final VarHandle LEASES = handle(MethodHandles.lookup(), "leases", Leases.class);

    private static final VarHandle PARKING = handle(MethodHandles.lookup(), "parking", Parking.class);

    private final transient @Nullable Guard guard;

    private transient volatile @Nullable Leases leases;

    private transient volatile @Nullable Parking parking;

    private final transient Leasing leasing;

    public LeasedActor(Leasing leasing, boolean root) {
        this(leasing, root, false);
    }

    private LeasedActor(Leasing leasing, boolean root, boolean guarded) {
        super(leasing.node(), root, guarded);
        this.leasing = leasing;
        guard = guarded ? new Guard(this) : null;
    }

    static <T> LeasedActor<T> guarded(Leasing leasing) {
        return new LeasedActor<>(leasing, false, true);
    }

    public static @Nullable LeasedActor<?> of(ActorRef real) {
        return (LeasedActor<?>) LocalActor.of(real);
    }

    public Leasing leasing() {
        return leasing;
    }

    /** Where actors of its class have been seen to give out the references that their guards keep no record of. */
    public String sites() {
        return leasing.sites().of(origin());
    }

    /** The user's class in its first behavior. */
    public @Nullable Class<?> origin() {
        ActorState running = state();
        return running == null ? null : running.origin();
    }

    @Override
    public void stopped() {
        super.stopped();
        Parking own = parking;
        if (own != null) {
            // This actor can still wake its watchers, by the signal that Akka has yet to send.
            List<Box> kept = own.close();
            try {
                for (Box box : kept) {
                    ((LocalActor<?>) box.host())
                            .notify(Notice.of(
                                    other -> ((Parker.Owner) other).parker().unlink(this)));
                }
            } finally {
                Reference.reachabilityFence(kept);
            }
        }
    }

    @Override
    public @Nullable LeasedRef lend(ActorState holder) {
        akka.actor.typed.ActorRef<T> lease = lease(ref(), () -> Transits.ORIGIN);
        holder.announcePin(this);
        return lease == null ? null : (LeasedRef) Refs.classic(lease);
    }

    @Override
    public void grantTo(ActorState owner) {
        owner.takeBack(this);
    }

    @Override
    public void openForGood() {
        if (leases().exposeForGood(() ->
                new Permanence.Escaped(Refs.isInSerializer() ? Permanence.escapeOfCaller() : Escape.UNMANAGED, null))) {
            becomeReceptionist();
        }
    }

    @Override
    protected void sentOut(Refob<?> sender, Refob<?> recipient) {
        leases().exposeForGood(() -> new Permanence.SentOut(sender.path(), recipient.path()));
    }

    @Override
    public Object deposit(Object object, boolean outlastsActor) {
        return isRoot() || !leasing.mayPark() ? object : Deposit.into(parking(), object, outlastsActor);
    }

    public Leases leases() {
        if (leases == null) {
            LEASES.compareAndSet(this, (Leases) null, new Leases(this));
        }
        return Objects.requireNonNull(leases);
    }

    public boolean isExposedForGood() {
        Leases own = leases;
        return own != null && own.isPermanent();
    }

    public boolean hasLeases() {
        Leases own = leases;
        return own != null && own.areOut();
    }

    @Nullable
    public Leases leasesIfAny() {
        return leases;
    }

    /** As {@link Leases#lease}. */
    public <U> akka.actor.typed.@Nullable ActorRef<U> lease(ActorRef real, Supplier<String> origin) {
        akka.actor.typed.ActorRef<U> boxed = guard == null ? null : guard.lease(real);
        return boxed != null ? boxed : leases().lease(real, origin);
    }

    @Nullable
    public Guard guard() {
        return guard;
    }

    @Nullable
    public Guard standingGuard() {
        return guard != null && guard.isStanding() ? guard : null;
    }

    /** A root has no use for one. */
    Parking parking() {
        if (parking == null) {
            boolean resurrects = node().settings().mode() == Mode.OBSERVE;
            PARKING.compareAndSet(this, (Parking) null, new Parking(this, leasing.unreachables(), resurrects));
        }
        return Objects.requireNonNull(parking);
    }

    @Nullable
    public Parking parkingIfAny() {
        return parking;
    }

    @Override
    protected void holdIfParked() {
        Parking own = parking;
        if (own != null) {
            own.hold();
        }
    }

    @Override
    protected boolean holdState() {
        Parking own = parking;
        return own == null || own.require() != null;
    }

    /** Whether the actor is condemned, which it is from now on if its box has gone and so nothing could wake it. */
    public boolean condemnIfStateIsGone() {
        Parking own = parking;
        if (own != null && own.box() == null && node().settings().mode() == Mode.COLLECT) {
            unreachable();
        }
        return isCondemned();
    }

    /** Whether every pin is one that ends with the box: the guard's, or a lease's. */
    boolean isPinnedOnlyByBox() {
        int guards = standingGuard() == null ? 0 : 1;
        Leases own = leases;
        return own == null ? pinCount() == guards : own.areAllPinsBut(guards);
    }

    @Override
    public void held() {
        touch();
    }

    @Override
    public void unreachable() {
        ActorState running = state();
        if (running != null) {
            ((Parker.Owner) running).unreachable();
        }
    }

    @Override
    protected <U> akka.actor.typed.ActorRef<U> exposeHeld(ActorRef real, @Nullable ActorState holder) {
        akka.actor.typed.ActorRef<U> lease = lease(real, () -> "expose() at " + Callers.site());
        if (holder != null) {
            holder.announcePin(this);
        }
        return lease != null ? lease : Refs.typed(real);
    }
}
