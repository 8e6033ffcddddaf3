package io.drl.akka.internal.actor;

import io.drl.akka.internal.metrics.Latencies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The word on which waking an actor and condemning it race. It holds a phase and a number of pins.
 *
 * <p>A dirty actor has changed since its snapshot and is on the aggregator's schedule, exactly once. A pin keeps the
 * actor for a reason that the protocol does not see. Condemning takes two steps, so that a set goes as a whole or not
 * at all; whoever meets an actor between them waits for the outcome. Nobody waits for a frozen actor, whose outcome is
 * up to other nodes.
 */
abstract class Status<T> extends Target<T> {
    private static final int DIRTY = 0;
    private static final int CLEAN = 1;
    private static final int UNDECIDED = 2;
    private static final int CONDEMNED = 3;
    private static final int FROZEN = 4;
    private static final int PHASE = 7;
    private static final int PIN = 8;
    private static final VarHandle WORD = handle(MethodHandles.lookup(), "word", int.class);

    private volatile int word;

    /** When the collector last saw a message, a release or the end of a pin, for {@link Latencies}. Races are harmless. */
    public int changedAt;

    /** Whether {@link #changedAt} is final, and starts the latency of this actor's collection. */
    public boolean timed;

    Status(boolean pinned) {
        word = pinned ? DIRTY + PIN : DIRTY;
    }

    protected static VarHandle handle(MethodHandles.Lookup lookup, String field, Class<?> type) {
        try {
            return lookup.findVarHandle(lookup.lookupClass(), field, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(field, e);
        }
    }

    /** Called by the one thread that made a clean actor dirty. */
    public abstract void dirtied(boolean byMessage);

    /** Keeps the actor's state, if it is parked, for a pin that has just begun. False if it has gone. */
    protected abstract boolean holdState();

    /** Makes the actor dirty for a message. False if it is condemned or frozen. */
    public final boolean awaken() {
        return (word & PHASE) == DIRTY || change(0, true);
    }

    /** Makes the actor dirty for any other reason. False if it is condemned or frozen. */
    public final boolean touch() {
        return (word & PHASE) == DIRTY || change(0, false);
    }

    /** Keeps the actor until {@link #unpin}. False, with nothing to undo, if it is condemned. */
    public final boolean pin() {
        if (!change(PIN, false)) {
            return false;
        }
        boolean held = holdState();
        if (!held) {
            unpin();
        }
        return held;
    }

    public final void unpin() {
        changed();
        change(-PIN, false);
    }

    public final void changed() {
        changed(Latencies.now());
    }

    public final void changed(int at) {
        if (!timed) {
            changedAt = at;
        }
    }

    public final void startClock(int at) {
        changedAt = at;
        timed = true;
    }

    public final boolean isPinned() {
        return word >= PIN;
    }

    public final int pinCount() {
        return word / PIN;
    }

    /** Condemns an actor whose state has gone, whatever its pins. False if it was condemned already. */
    public final boolean condemn() {
        while (true) {
            int seen = word;
            if (seen == CONDEMNED) {
                return false;
            } else if (seen == UNDECIDED) {
                Pause.nanos(1);
            } else if (WORD.compareAndSet(this, seen, CONDEMNED)) {
                return true;
            }
        }
    }

    public final boolean isCondemned() {
        return word == CONDEMNED;
    }

    private boolean change(int pins, boolean byMessage) {
        while (true) {
            int seen = word;
            if (seen == CONDEMNED) {
                return false;
            } else if (seen == UNDECIDED) {
                Pause.nanos(1);
            } else if ((seen & PHASE) == FROZEN) {
                // A pin must outlast a verdict that fails. The thaw makes the actor dirty.
                if (pins == 0 || WORD.compareAndSet(this, seen, seen + pins)) {
                    return pins != 0;
                }
            } else if (WORD.compareAndSet(this, seen, (seen & ~PHASE) + pins)) {
                if ((seen & PHASE) == CLEAN) {
                    dirtied(byMessage);
                }
                return true;
            }
        }
    }

    /** Takes a dirty actor off the schedule. Only the visit that the schedule led to may call this. */
    public final void markClean() {
        int unused = (int) WORD.getAndBitwiseOr(this, CLEAN);
    }

    /** The first step of condemning an unpinned actor in the given phase. {@link #endCondemning} must follow soon. */
    public final boolean beginCondemning(boolean clean) {
        return WORD.compareAndSet(this, clean ? CLEAN : DIRTY, UNDECIDED);
    }

    public final void endCondemning(boolean wasClean, boolean condemned) {
        word = condemned ? CONDEMNED : wasClean ? CLEAN : DIRTY;
    }

    /** In place of {@link #endCondemning}, for a clean actor whose mailbox is suspended. */
    public final void freeze() {
        word = FROZEN;
    }

    public final boolean isFrozen() {
        return (word & PHASE) == FROZEN;
    }

    /** Whether the actor is condemned, or may be at any moment with no second look. */
    public final boolean isFrozenOrCondemned() {
        int seen = word;
        return seen == CONDEMNED || (seen & PHASE) == FROZEN;
    }

    /** Makes a frozen actor condemned or dirty. False if it is not frozen. */
    public final boolean unfreeze(boolean condemned) {
        for (int seen; ((seen = word) & PHASE) == FROZEN; ) {
            if (WORD.compareAndSet(this, seen, condemned ? CONDEMNED : seen & ~PHASE)) {
                if (!condemned) {
                    dirtied(false);
                }
                return true;
            }
        }
        return false;
    }
}
