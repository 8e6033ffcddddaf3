package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import java.util.List;

/** All that differs between Akka and Pekko. The build for Pekko has a file of its own in place of this one. */
public final class Dialect {
    /** The release that the library is compiled and tested against. */
    public static final String TESTED = "2.6.21";

    /** The releases that work, in words. */
    public static final String SUPPORTED = "Akka 2.6.21 for Scala 2.13";

    /** The classes that Java programs extend, and that accept only the context which they were made with. */
    static final List<Class<?>> JAVA_BASES = List.of(AbstractBehavior.class);

    private Dialect() {}

    /** Whether the release is among those whose ways of reaching an actor are all known. */
    public static boolean isKnown(String version) {
        return version.equals(TESTED);
    }

    /** Whether this is a kind of behavior that only this runtime has, and it does nothing for any signal. */
    static boolean ignoresSignals(Behavior<?> running) {
        return false;
    }

    /** An unstarted behavior without any wrapper that only serves to build it. */
    static Behavior<?> built(Behavior<?> unstarted) {
        return unstarted;
    }
}
