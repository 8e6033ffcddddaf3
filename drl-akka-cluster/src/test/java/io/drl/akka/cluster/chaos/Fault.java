package io.drl.akka.cluster.chaos;

/** What befalls the victim of a {@link Round}. */
enum Fault {
    /** SIGSTOP until it is unreachable, then SIGCONT. */
    PAUSE,
    /** Cut off until it is unreachable, then reconnected. */
    HEALED_PARTITION,
    /** SIGKILL, and then downed by hand. */
    KILL,
    /** Cut off, and left to the split brain resolver on both sides. */
    DECIDED_PARTITION,
    /** SIGSTOP until the split brain resolver has had it removed, then SIGCONT. */
    LONG_PAUSE,
    /** SIGKILL, and then a new node at its address. */
    RESTART,
    /** Every node in turn runs its coordinated shutdown and is replaced. */
    ROLLING_RESTART
}
