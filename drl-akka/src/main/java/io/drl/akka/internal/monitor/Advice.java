package io.drl.akka.internal.monitor;

import io.drl.akka.internal.census.Kinds;
import io.drl.akka.internal.monitor.Cause.Kind;

/** What a user can change to end a finding. */
final class Advice {
    static final String HOLDER = "Have the holder let go of each one that it no longer needs.";
    private static final String UNMANAGED =
            "Stop each when it is done, start it with DRL.spawn, or put DRL.setupAll around the behavior of a typed ancestor.";
    private static final String MATERIALIZER =
            "Run streams with the system's materializer, or shut down each one that you make.";
    private static final String STREAM = "Have each stream complete, or end it with a KillSwitch.";

    private Advice() {}

    static String ofUnmanaged(String kind) {
        return kind.equals(Kinds.MATERIALIZER) ? MATERIALIZER : kind.startsWith(Kinds.STREAM) ? STREAM : UNMANAGED;
    }

    /** Empty where the cause's own words say it, or nothing is to be done. */
    static String of(Kind cause) {
        return switch (cause) {
            case ROOT -> "Stop each when it is done, or start them with DRL.spawn or from a managed actor.";
            case TIMER, TIMER_WITHOUT_KEY, TIMER_WITH_FAULTY_KEY -> "Cancel the timer when the actor's work is done.";
            case RECEIVE_TIMEOUT -> "Cancel the timeout when the actor's work is done, or stop the actor on it.";
            case KEEP_ALIVE -> "Close the handle.";
            case SUBSCRIBED -> "Unsubscribe each when it is done.";
            case WITH_RECEPTIONIST -> "Deregister each when it is done, or stop it.";
            case SCHEDULED, IN_SCHEDULED_TASK -> "Cancel the task when the actor's work is done.";
            case HELD_BY_UNMANAGED -> HOLDER;
            case LEASED, GUARDED ->
                "If they outlast the JVM's next collection, look for that reference in a static field, a callback or a stream.";
            case SERIALIZED,
                    LEASE_SERIALIZED,
                    ESCAPED,
                    ESCAPED_ELSEWHERE,
                    CLASSIC_CONTEXT,
                    SENT_OUT,
                    SENT_OUT_ELSEWHERE -> "Stop each when it is done, since the collector never will.";
            case STUCK -> "Take a thread dump.";
            default -> "";
        };
    }
}
