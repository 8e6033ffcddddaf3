package io.drl.akka.internal.metrics;

import akka.actor.ActorPath;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.settings.Tuning;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** Which of a node's stopped actors were collected. Any thread may use it. */
public final class CollectedPaths {

    private static final long UID = 0xFFFF_FFFFL;

    /**
     * Recently collected actors, each as half of its path's hash and its uid. Remembering them all would be a leak of
     * its own, and the JVM would have to copy their paths at every collection.
     */
    private final AtomicLongArray recent = new AtomicLongArray(1 << Tuning.COLLECTED_PATH_BITS);

    private volatile @Nullable Map<Key, Boolean> all;

    /** A uid of 0 stands for the last actor at the path. */
    private record Key(ActorPath path, int uid) {}

    /** Remembers every actor from now on, which only a test can afford. */
    public synchronized void keepAll() {
        if (all == null) {
            all = new ConcurrentHashMap<>();
        }
    }

    public void ended(ActorPath path, long hash, boolean collected) {
        int slot = slot(hash);
        if (collected) {
            recent.setRelease(slot, entry(hash, path));
        } else if (isSamePath(recent.getAcquire(slot), hash)) {
            recent.setRelease(slot, 0);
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
        if (path.address().hasGlobalScope()) {
            return false;
        }
        long hash = hash(path);
        long known = recent.getAcquire(slot(hash));
        return Refs.uid(path) == 0 ? isSamePath(known, hash) : known == entry(hash, path);
    }

    /** Whether a managed actor at this path has ended, in any way, since {@link #keepAll}. */
    public boolean hasEnded(ActorPath path) {
        return lookUp(path) != null;
    }

    private @Nullable Boolean lookUp(ActorPath path) {
        Map<Key, Boolean> exact = all;
        return exact == null ? null : exact.get(new Key(path, Refs.uid(path)));
    }

    /** A hash of the names in a path. */
    public static long hash(ActorPath path) {
        long hash = 1;
        for (String name : path.getElements()) {
            hash = hash(hash, name);
        }
        return hash;
    }

    /** The same for a child, from its parent's. */
    public static long hash(long parent, String name) {
        long hash = parent;
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash + name.charAt(i));
        }
        return mix(hash + '/');
    }

    private static long mix(long value) {
        long product = value * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 29);
    }

    private static int slot(long hash) {
        return (int) hash & ((1 << Tuning.COLLECTED_PATH_BITS) - 1);
    }

    private static long entry(long hash, ActorPath path) {
        return (hash & ~UID) | (Refs.uid(path) & UID);
    }

    private static boolean isSamePath(long entry, long hash) {
        return entry != 0 && ((entry ^ hash) & ~UID) == 0;
    }
}
