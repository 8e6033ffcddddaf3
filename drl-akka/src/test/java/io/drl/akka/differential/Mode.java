package io.drl.akka.differential;

/** How a program's first actor, the subject, is started. */
enum Mode {
    /** With no DRL: what the others are compared to. */
    PLAIN,
    /** Wrapped, under an unmanaged parent. */
    ROOT,
    /** Wrapped, from a managed parent's plain {@code spawnAnonymous}. */
    WRAP_ONLY,
    /** Unchanged, below a parent that has the one line. */
    SETUP_ALL,
    /** From a managed parent's {@code DrlContext}, with every {@link Address} a refob. */
    REFOB
}
