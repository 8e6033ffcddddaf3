package io.drl.pekko.internal.bridge;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.jspecify.annotations.Nullable;

/** All that differs between Pekko and Akka. What the oldest supported release lacks is found by name. */
public final class Dialect {
    /** The release that the library is compiled and tested against. */
    public static final String TESTED = "1.7.0";

    /** The releases that work, in words. */
    public static final String SUPPORTED = "Pekko 1.0.3 to 1.7 for Scala 2.13 or 3";

    private static final @Nullable Class<?> MATCHING = find("javadsl.AbstractMatchingBehavior");

    /** The classes that Java programs extend, and that accept only the context which they were made with. */
    static final List<Class<?>> JAVA_BASES = Stream.<Class<?>>of(AbstractBehavior.class, MATCHING)
            .filter(Objects::nonNull)
            .toList();

    private static final @Nullable Class<?> SUPERVISE = find("SuperviseBehavior");

    @SuppressWarnings("rawtypes")
    private static final Fields.Captured<Behavior> WRAPPED = new Fields.Captured<>(Behavior.class);

    private static final ClassValue<Boolean> INHERITS_ON_SIGNAL = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return type.getMethod("onSignal", Signal.class).getDeclaringClass() == MATCHING;
            } catch (NoSuchMethodException | LinkageError e) {
                return false;
            }
        }
    };

    private Dialect() {}

    /** Whether the release is among those whose ways of reaching an actor are all known. */
    public static boolean isKnown(String version) {
        return version.matches("1\\.(0\\.3|[1-7]\\.\\d+)");
    }

    /** Whether this is an {@code AbstractMatchingBehavior} that does not override {@code onSignal}. */
    static boolean ignoresSignals(Behavior<?> running) {
        return MATCHING != null && MATCHING.isInstance(running) && INHERITS_ON_SIGNAL.get(running.getClass());
    }

    /** An unstarted behavior without the wrapper on which {@code onFailure} can be called again. */
    static Behavior<?> built(Behavior<?> unstarted) {
        while (SUPERVISE != null && SUPERVISE.isInstance(unstarted)) {
            unstarted = Objects.requireNonNull(WRAPPED.in(unstarted, SUPERVISE));
        }
        return unstarted;
    }

    private static @Nullable Class<?> find(String name) {
        try {
            return Class.forName(Behavior.class.getPackageName() + "." + name, false, Behavior.class.getClassLoader());
        } catch (ClassNotFoundException older) {
            return null;
        }
    }
}
