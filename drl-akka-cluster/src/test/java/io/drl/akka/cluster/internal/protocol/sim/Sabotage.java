package io.drl.akka.cluster.internal.protocol.sim;

/** A way for the host to leave out part of its duties, to show that the simulator would notice. */
enum Sabotage {
    NONE,
    /** A node goes on taking letters from one that it has fenced. */
    NO_FENCE,
    /** A node answers its own Fences, and so writes off without waiting for the others. */
    NO_WAITING,
    /** A judge flags its members with no vote, as it does when release 0.1.0 is involved. */
    NO_VOTE,
    /** An actor counts as blocked though a letter is in its mailbox. */
    MAIL_IGNORED,
    /** A node sends a joiner anything, before the other members know of it. */
    ESTABLISHED_AT_ONCE,
    /** A node speaks of tickets without waiting for its messages to arrive. */
    NO_FLUSH,
    /** A node returns a third node's ticket before the home has confirmed its hold. */
    RETURNED_BEFORE_HELD,
    /** A node does not tell the home what it had lent to a removed one. */
    NO_ORPHANS,
    /** A home ends a removed node's leases without waiting for the others to fence it. */
    LEASES_END_AT_REMOVAL,
    /** An actor makes a lease of its refob, and sends no Info. */
    LEASE_UNANNOUNCED
}
