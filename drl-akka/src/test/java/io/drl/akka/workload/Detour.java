package io.drl.akka.workload;

/** A way for work to reach a worker other than by a plain send. Each delivers it exactly once. */
public enum Detour {
    TIMER,
    RECEIVE_TIMEOUT,
    SCHEDULE_ONCE,
    /** The work is hidden in a {@code thenApply}. */
    FUTURE,
    /** Another thread pipes the work while the worker has a {@code keepAlive}. */
    KEEP_ALIVE,
    STASH,
    /** The worker sends itself the work and fails. Some workers back off. */
    RESTART,
    /** The work is the {@code watchWith} message for a child that nobody holds. */
    WATCH_WITH,
    /** The worker watches the recipient, and never handles {@code Terminated}. */
    WATCH,
    ASK,
    /** Another thread sends the work through an exposed reference, on which the JVM must then be made to collect. */
    LEASE
}
