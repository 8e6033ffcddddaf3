package io.drl.akka.internal.lease;

import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.settings.Tuning;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one way from Akka's tree of actors to an actor's {@link Box}: strong while the actor has anything to do, and weak
 * while it is parked. Any thread may use it.
 *
 * <p>Parking races with waking, and each side writes before it reads. {@link #letGo} weakens the way and then looks for
 * work once more. The waker queues its work and then calls {@link #hold}. So one of them makes the way strong again, and
 * both keep the box reachable until then.
 */
public final class Parking {

    /** The actor. It must not lead to the box but through this class. */
    public interface Host {
        /** The way to the box is strong again, so the actor needs another chance to park. */
        void held();

        /** The JVM has found the box unreachable. */
        void unreachable();

        boolean isStopped();
    }

    final Host host;
    private final Unreachables unreachables;

    /** Whether the box comes back once it has been found unreachable, as observe mode needs. */
    private final boolean resurrects;

    private volatile @Nullable Box strong;
    private volatile @Nullable WeakReference<Box> weak;

    /** Unlike the weak reference, this is not cleared while a finalizer could still send. */
    private volatile @Nullable Reference<?> phantom;

    public Parking(Host host, Unreachables unreachables, boolean resurrects) {
        this.host = host;
        this.unreachables = unreachables;
        this.resurrects = resurrects;
        strong = new Box(this);
    }

    /** The box, or null if the JVM has found that only finalizers, if anything, can reach it. */
    public @Nullable Box box() {
        Box box = strong;
        WeakReference<Box> parked = box == null ? weak : null;
        return parked == null ? box : parked.get();
    }

    /** Leaves the box to its holders, unless work has come for the actor meanwhile. It needs the actor's turn. */
    public void letGo(Box box, BooleanSupplier hasNoWork) {
        if (weak == null) {
            weak = new WeakReference<>(box);
            if (resurrects) {
                box.lifeline = new Lifeline(box);
            } else {
                phantom = unreachables.watch(box, host::unreachable);
            }
        }
        strong = null;
        try {
            if (!hasNoWork.getAsBoolean()) {
                hold(box);
            }
        } finally {
            Reference.reachabilityFence(box);
        }
    }

    /** For a caller that has queued work for the actor, and whose own box keeps this one. */
    public void hold() {
        if (strong == null) {
            Box box = box();
            if (box != null) {
                hold(box);
            }
        }
    }

    /** For a caller that has queued work for the actor. */
    public void hold(Box box) {
        if (strong == null) {
            box.revive();
            strong = box;
            host.held();
        }
    }

    /** As {@link #hold()}, for a caller that cannot go on without the box. Null if it has gone. */
    public @Nullable Box require() {
        Box box = box();
        while (box == null && resurrects) {
            Pause.nanos(Tuning.POLL_NANOS);
            box = box();
        }
        if (box != null && resurrects) {
            synchronized (this) {
                hold(box);
            }
        } else if (box != null) {
            hold(box);
        }
        return box;
    }

    /** Whether the box has gone for good, which the host may not have heard yet. */
    public boolean isUnreachable() {
        Reference<?> watch = phantom;
        return watch != null && strong == null && watch.refersTo(null);
    }

    /** For an actor that has stopped. It gives the boxes that this one kept. */
    public List<Box> close() {
        Box box = box();
        phantom = null;
        if (box == null) {
            return List.of();
        }
        strong = box;
        return box.close();
    }

    /** Replaces a weak reference that the JVM has cleared. False if it has not. */
    boolean renew(Box box) {
        WeakReference<Box> parked = weak;
        if (parked == null || !parked.refersTo(null)) {
            return false;
        }
        weak = new WeakReference<>(box);
        return true;
    }

    private synchronized void resurrect(Box box) {
        Box held = strong;
        boolean done = false;
        try {
            renew(box);
            if (!host.isStopped()) {
                box.lifeline = new Lifeline(box);
                if (held == null) {
                    host.unreachable();
                }
            }
            done = true;
        } finally {
            if (!done) {
                // Out of memory, say. The state must not be lost.
                strong = box;
            }
        }
    }

    /** Observe mode must learn that a box is unreachable and still keep it, which only a finalizer can do. */
    private final class Lifeline {
        private final Box box;

        Lifeline(Box box) {
            this.box = box;
        }

        @Override
        @SuppressWarnings({"deprecation", "removal", "Finalize"})
        protected void finalize() {
            resurrect(box);
        }
    }
}
