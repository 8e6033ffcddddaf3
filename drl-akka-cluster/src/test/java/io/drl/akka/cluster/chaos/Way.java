package io.drl.akka.cluster.chaos;

/** How a ward gets from one keeper to the next. */
enum Way {
    /** As a refob, in a message through a refob. */
    REFOB,
    /** As a plain reference, in a message through a plain reference. */
    PLAIN,
    /** As a refob, through a router on the sender's node. */
    FORWARDED;

    /** The name of the ward that goes this way, of a set with one for each. */
    String ward(String set) {
        return set + "-" + name();
    }
}
