package io.drl.akka.workload;

import io.drl.akka.Untraced;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** What has happened in one run, on all its nodes. */
@Untraced
public final class Tally {
    /** Steps of work. */
    public final AtomicLong handled = new AtomicLong();

    public final AtomicLong spawned = new AtomicLong();

    /** Workers that have had {@code PostStop}. None stops by itself. */
    public final AtomicLong stopped = new AtomicLong();

    /** How often each detour was taken. */
    public final Map<Detour, Long> detours = new ConcurrentHashMap<>();

    @Override
    public String toString() {
        return "handled " + handled + ", spawned " + spawned + ", stopped " + stopped + ", detours " + detours;
    }
}
