package io.drl.akka.internal.lease;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.lookup.PerClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the program takes the references of actors, by their class. To walk the stack for each would
 * double the cost of a spawn, so only a class's first calls and a few of the later ones are looked at. Thread-safe.
 */
public final class Sites {
    /** The origin of a lease from a plain spawn, whose line is not looked up each time. */
    public static final String SPAWN = "the plain spawn that made it";

    private static final int FIRST_CALLS = 32;
    private static final int ONE_IN = 1024;
    private static final int MOST_SITES = 3;

    private final PerClass<Calls> records = new PerClass<>(any -> new Calls());

    private static final class Calls {
        /** A race only miscounts. */
        int calls;

        @GuardedBy("this")
        final Set<String> own = new TreeSet<>();

        @GuardedBy("this")
        final Set<String> spawns = new TreeSet<>();

        synchronized void add(boolean isOwn, String site) {
            Set<String> sites = isOwn ? own : spawns;
            if (sites.size() < MOST_SITES) {
                sites.add(site);
            }
        }

        synchronized List<String> list(boolean isOwn) {
            return List.copyOf(isOwn ? own : spawns);
        }
    }

    /** An actor of this class is taking its own reference, or an adapter's. */
    public void noteOwn(@Nullable Class<?> actor, String call) {
        if (actor != null && isSampled(actor) && !Callers.isAkka()) {
            records.get(actor).add(true, call + " at " + Callers.site());
        }
    }

    /** An actor of this class is spawning one of the class that the supplier finds. */
    public void noteSpawn(@Nullable Class<?> parent, Supplier<@Nullable Class<?>> child) {
        Class<?> type = isSampled(parent == null ? Sites.class : parent) ? child.get() : null;
        if (type != null) {
            records.get(type).add(false, "spawn at " + Callers.site());
        }
    }

    private boolean isSampled(Class<?> caller) {
        Calls record = records.get(caller);
        if (record.calls < FIRST_CALLS) {
            record.calls++;
            return true;
        }
        return ThreadLocalRandom.current().nextInt(ONE_IN) == 0;
    }

    /** The origin of a lease. That of a spawn is also what {@code getSelf()} gives for as long as it lasts. */
    String complete(String origin, @Nullable Class<?> actor) {
        String sites = origin.equals(SPAWN) ? of(actor) : Guard.ORIGIN;
        return sites.equals(Guard.ORIGIN) ? origin : sites;
    }

    /** Words that can follow "its ActorRef from". */
    public String of(@Nullable Class<?> actor) {
        List<String> sites = new ArrayList<>();
        if (actor != null) {
            sites.addAll(records.get(actor).list(true));
            sites.addAll(records.get(actor).list(false));
        }
        return sites.isEmpty() ? Guard.ORIGIN : String.join(" or ", sites);
    }
}
