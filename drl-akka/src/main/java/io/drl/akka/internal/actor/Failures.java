package io.drl.akka.internal.actor;

import io.drl.akka.internal.settings.Tuning;
import org.jspecify.annotations.Nullable;

/** Logs the failures of the collector's own work, a few in each period. Any thread may use it. */
public final class Failures {
    private long periodStart = System.nanoTime();
    private int logged;
    private long omitted;

    /** Logs an error whose text has a {@code {}} for the subject, if there is one. It never throws. */
    public synchronized void log(String text, @Nullable Object subject, Throwable failure) {
        long now = System.nanoTime();
        if (now - periodStart > Tuning.FAILURE_LOG_NANOS) {
            periodStart = now;
            logged = 0;
        }
        if (logged == Tuning.FAILURES_LOGGED) {
            omitted++;
            return;
        }
        try {
            String all = omitted == 0 ? text : text + " (" + omitted + " earlier failures were not logged)";
            Problems.LOG.error(all, subject, failure);
            logged++;
            omitted = 0;
        } catch (Throwable outOfMemory) {
            omitted++;
        }
    }
}
