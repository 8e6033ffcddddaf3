package io.drl.akka.internal.actor;

import org.jspecify.annotations.Nullable;

/** Work that failed and must still be done, which the aggregator tries again. Adding to it allocates nothing. */
public final class Chores {
    private volatile @Nullable Chore top;
    private volatile Runnable onAdd = () -> {};

    /** Those of the current round. It belongs to the aggregator's thread. */
    private @Nullable Chore due;

    /** Work that may be repeated from its start. */
    public abstract static class Chore {
        private @Nullable Chore next;

        /** Does the work, or adds this chore again. */
        protected abstract void attempt();
    }

    public void listen(Runnable wake) {
        onAdd = wake;
    }

    public void add(Chore chore) {
        synchronized (this) {
            chore.next = top;
            top = chore;
        }
        onAdd.run();
    }

    /** For the aggregator's thread, as is {@link #attemptAll}. */
    public boolean isEmpty() {
        return top == null && due == null;
    }

    /** Gives each one attempt. */
    public void attemptAll() {
        if (due == null) {
            due = takeAll();
        }
        for (Chore chore; (chore = due) != null; ) {
            due = chore.next;
            chore.attempt();
        }
    }

    private synchronized @Nullable Chore takeAll() {
        Chore all = top;
        top = null;
        return all;
    }
}
