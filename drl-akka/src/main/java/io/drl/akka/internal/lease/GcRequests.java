package io.drl.akka.internal.lease;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to ask the JVM to collect. A JVM that allocates nothing never does, and its parked actors would wait for
 * good. One thread calls it.
 */
public final class GcRequests {
    /** So many newly parked actors are worth asking for soon. */
    private static final long MANY = 256;

    private static final long SOON = TimeUnit.SECONDS.toNanos(2);
    private static final long LATER = TimeUnit.SECONDS.toNanos(15);
    private static final long LATEST = TimeUnit.MINUTES.toNanos(10);

    /** A collection's cost grows with the heap in use, and so does the pause between two requests. */
    private static final long BYTES_PER_SECOND_OF_PAUSE = 64 << 20;

    /**
     * How long a request stands if nothing is found. G1 may need many collections, since it finds garbage that is partly
     * young and partly old only once all of it has aged.
     */
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(3500);

    /** A collector that stops the world is asked only after no actor has been spawned for so long. */
    private static final long QUIET = TimeUnit.SECONDS.toNanos(10);

    /** Nor is it asked with more than this in use, which keeps the pause to a fraction of a second. */
    private static final long MOST_BYTES_TO_PAUSE_FOR = 512 << 20;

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
    private long delay = LATER;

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
        if (fruitful || now - lastRequest > PATIENCE) {
            withdraw();
            standing = false;
            delay = fruitful ? LATER : Math.min(2 * delay, LATEST);
        }
    }

    private boolean isDue(JvmCollector collector, Figures seen, long now) {
        long used = collector.usedBytes();
        boolean many = seen.spawned() - atRequest.spawned() >= MANY;
        boolean again = fruitful && (seen.found() - atRequest.found() >= MANY || seen.spawned() == atRequest.spawned());
        long pause = (many || again ? SOON : delay) + TimeUnit.SECONDS.toNanos(used / BYTES_PER_SECOND_OF_PAUSE);
        if (now - lastRequest < pause || now - lastCollection < SOON / 2) {
            return false;
        } else if (collector.isConcurrent()) {
            return many || fruitful || seen.activity() != atRequest.activity();
        }
        return (many || again) && now - lastSpawn >= QUIET && used <= MOST_BYTES_TO_PAUSE_FOR;
    }

    void withdraw() {
        if (jvm != null) {
            jvm.withdraw();
        }
    }
}
