package io.drl.akka.internal.runtime;

import akka.actor.ActorPath;
import io.drl.akka.internal.bridge.Refs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Which of a node's stopped actors were collected. Any thread may use it. */
public final class Obituaries {
    private static final int SLOT_BITS = 14;

    /** Recently collected actors, by a hash of their path. Remembering them all would be a leak of its own. */
    private final AtomicReferenceArray<@Nullable ActorPath> recent = new AtomicReferenceArray<>(1 << SLOT_BITS);

    private volatile @Nullable Map<Key, Boolean> all;

    /** A uid of 0 stands for the last actor at the path. */
    private record Key(ActorPath path, int uid) {}

    /** Remembers every actor from now on, which only a test can afford. */
    public synchronized void keepAll() {
        if (all == null) {
            all = new ConcurrentHashMap<>();
        }
    }

    void ended(ActorPath path, boolean collected) {
        int slot = slot(path);
        if (collected) {
            recent.setRelease(slot, path);
        } else if (path.equals(recent.getAcquire(slot))) {
            recent.setRelease(slot, null);
        }
        Map<Key, Boolean> exact = all;
        if (exact != null) {
            exact.put(new Key(path, Refs.uid(path)), collected);
            exact.put(new Key(path, 0), collected);
        }
    }

    /** Whether this path is known to have belonged to a collected actor. Without a uid it means the last one there. */
    public boolean wasCollected(ActorPath path) {
        Boolean exact = lookUp(path);
        if (exact != null) {
            return exact;
        }
        ActorPath known = recent.getAcquire(slot(path));
        return known != null && known.equals(path) && (Refs.uid(path) == 0 || Refs.uid(path) == Refs.uid(known));
    }

    /** Whether a managed actor at this path has ended, in any way, since {@link #keepAll}. */
    public boolean hasEnded(ActorPath path) {
        return lookUp(path) != null;
    }

    private @Nullable Boolean lookUp(ActorPath path) {
        Map<Key, Boolean> exact = all;
        return exact == null ? null : exact.get(new Key(path, Refs.uid(path)));
    }

    private static int slot(ActorPath path) {
        int hash = path.name().hashCode() * 31 + path.parent().name().hashCode();
        return (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    }
}
