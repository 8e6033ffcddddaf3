package io.drl.akka.cluster.internal.naming;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** One value per key for as long as anything refers to that value. Any thread may use it. */
final class Interner<K, V> {
    private final ConcurrentMap<K, Slot<K, V>> slots = new ConcurrentHashMap<>();
    private final ReferenceQueue<V> cleared = new ReferenceQueue<>();

    private static final class Slot<K, V> extends WeakReference<V> {
        final K key;

        Slot(K key, V value, ReferenceQueue<V> queue) {
            super(value, queue);
            this.key = key;
        }
    }

    @Nullable
    V get(K key) {
        Slot<K, V> slot = slots.get(key);
        return slot == null ? null : slot.get();
    }

    /** The value that the key has, which is the given one if it had none. */
    V intern(K key, V value) {
        for (Object gone; (gone = cleared.poll()) != null; ) {
            slots.remove(((Slot<?, ?>) gone).key, gone);
        }
        Slot<K, V> own = new Slot<>(key, value, cleared);
        for (Slot<K, V> earlier; (earlier = slots.putIfAbsent(key, own)) != null; ) {
            V existing = earlier.get();
            if (existing != null) {
                return existing;
            }
            slots.remove(key, earlier);
        }
        return value;
    }
}
