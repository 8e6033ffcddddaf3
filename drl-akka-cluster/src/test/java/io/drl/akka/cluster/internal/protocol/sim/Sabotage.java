package io.drl.akka.cluster.internal.protocol.sim;

/** A way for the host to leave out part of recovery, to show that the simulator would notice. */
enum Sabotage {
    NONE,
    /** A node goes on taking letters from one that it has fenced. */
    NO_FENCE,
    /** A node answers its own Fences, and so writes off without waiting for the others. */
    NO_WAITING,
    /** An actor counts as blocked though a letter is in its mailbox. */
    MAIL_IGNORED,
    /** A node sends a joiner anything, before the other members know of it. */
    ESTABLISHED_AT_ONCE
}
