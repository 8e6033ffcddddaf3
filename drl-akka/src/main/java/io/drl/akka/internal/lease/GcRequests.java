package io.drl.akka.internal.lease;

import io.drl.akka.internal.settings.Tuning;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to ask the JVM to collect. A JVM that allocates nothing never does, and its parked actors would wait for
 * good. One thread calls it.
 */
public final class GcRequests {

    /**
     * A node's figures.
     *
     * @param parked the actors that wait for the JVM
     * @param spawned how many actors have started
     * @param found how many actors the JVM has found unreachable
     * @param activity a number that grows while any managed actor runs
     */
    public record Figures(long parked, long spawned, long found, long activity) {}

    private final Supplier<JvmCollector> source;
    private final Supplier<Figures> figures;

    /** Made at the first tick, since management beans take a while to load. */
    private @Nullable JvmCollector jvm;

    private long collections = -1;
    private long lastCollection;
    private long spawned;
    private long lastSpawn;

    private Figures atRequest = new Figures(0, 0, 0, 0);
    private long lastRequest;
    private boolean standing;
    private boolean fruitful;
    private long delay = Tuning.GC_LATER_NANOS;

    public GcRequests(Supplier<JvmCollector> source, Supplier<Figures> figures) {
        this.source = source;
        this.figures = figures;
    }

    void tick(long now) {
        if (jvm == null) {
            jvm = source.get();
            lastRequest = now;
            lastSpawn = now;
        }
        Figures seen = figures.get();
        long count = jvm.collections();
        if (count != collections) {
            collections = count;
            lastCollection = now;
        }
        if (seen.spawned() != spawned) {
            spawned = seen.spawned();
            lastSpawn = now;
        }
        if (standing) {
            follow(seen, now);
        } else if (seen.parked() > 0 && isDue(jvm, seen, now)) {
            atRequest = seen;
            lastRequest = now;
            standing = true;
            jvm.request();
        }
    }

    private void follow(Figures seen, long now) {
        fruitful = seen.found() > atRequest.found();
        long patience = jvm != null && jvm.isUnfinished() ? Tuning.GC_MOST_PATIENCE_NANOS : Tuning.GC_PATIENCE_NANOS;
        if (fruitful || now - lastRequest > patience) {
            withdraw();
            standing = false;
            delay = fruitful ? Tuning.GC_LATER_NANOS : Math.min(2 * delay, Tuning.GC_LATEST_NANOS);
        }
    }

    private boolean isDue(JvmCollector collector, Figures seen, long now) {
        long used = collector.usedBytes();
        boolean many = seen.spawned() - atRequest.spawned() >= Tuning.GC_MANY_ACTORS;
        boolean again = fruitful
                && (seen.found() - atRequest.found() >= Tuning.GC_MANY_ACTORS || seen.spawned() == atRequest.spawned());
        long pause = (many || again ? Tuning.GC_SOON_NANOS : delay)
                + TimeUnit.SECONDS.toNanos(used / Tuning.GC_BYTES_PER_SECOND_OF_PAUSE);
        if (now - lastRequest < pause || now - lastCollection < Tuning.GC_SOON_NANOS / 2) {
            return false;
        } else if (collector.isConcurrent()) {
            return many || fruitful || seen.activity() != atRequest.activity();
        }
        return (many || again) && now - lastSpawn >= Tuning.GC_QUIET_NANOS && used <= Tuning.GC_MOST_BYTES_TO_PAUSE_FOR;
    }

    void withdraw() {
        if (jvm != null) {
            jvm.withdraw();
        }
    }
}
