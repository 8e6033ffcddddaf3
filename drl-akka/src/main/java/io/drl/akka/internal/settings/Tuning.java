package io.drl.akka.internal.settings;

/** The values that trade time against memory or delay, each with its reason. None bears on safety. */
public final class Tuning {
    /** The fewest new refobs that pay for a trace that nobody asked for. */
    public static final int REFOBS_PER_TRACE = 256;

    /** How many objects of a trace one spawn pays for. */
    public static final int OBJECTS_PER_SPAWN = 32;

    /** An actor is young, for the inline detector, until it has taken more snapshots than this. Most cycles die by then. */
    public static final int YOUNG_SNAPSHOTS = 3;

    /** How often the inline detector looks for a cycle from one actor, so that a long life pays for few attempts. */
    public static final byte YOUNG_ATTEMPTS = 32;

    /** How often a release is tried again on an actor that is briefly busy, before it is left to a visit. */
    public static final int SETTLE_RETRIES = 2;

    private Tuning() {}
}
