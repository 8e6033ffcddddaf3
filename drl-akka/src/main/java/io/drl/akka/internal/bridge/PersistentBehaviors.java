package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import scala.PartialFunction;

/** Looks into event-sourced and durable-state behaviors, by name, since Akka Persistence need not be there. */
final class PersistentBehaviors {
    private static final String PACKAGE = "akka\\.persistence\\.typed\\.(state\\.)?";
    private static final Pattern IDLE = Pattern.compile(PACKAGE + "internal\\.Running\\$HandlingCommands");
    private static final Pattern AKKAS_OWN = Pattern.compile(PACKAGE + "internal\\.\\w+BehaviorImpl\\$\\$anon.*");
    private static final Pattern JAVA_CASE = Pattern.compile(PACKAGE + "javadsl\\.SignalHandlerBuilder\\$\\$anon.*");

    @SuppressWarnings("rawtypes")
    private static final Fields.Captured<Class> SIGNAL_TYPE = new Fields.Captured<>(Class.class);

    private static final Fields.Captured<Signal> SIGNAL = new Fields.Captured<>(Signal.class);

    private PersistentBehaviors() {}

    static boolean isInterceptor(Class<?> type) {
        return AKKAS_OWN.matcher(type.getName()).matches();
    }

    /** Whether this is a persistent behavior that waits for a command, and has no handler for {@code PostStop}. */
    static boolean ignoresPostStop(Behavior<?> behavior, Predicate<Class<?>> mayHandle) {
        if (!IDLE.matcher(behavior.getClass().getName()).matches()) {
            return false;
        }
        Object setup = Fields.read(Fields.read(behavior, "$outer"), "setup");
        return isBlind(Fields.read(setup, "signalHandler"), mayHandle);
    }

    @SuppressWarnings("ReferenceEquality") // Scala's one empty function.
    private static boolean isBlind(@Nullable Object handler, Predicate<Class<?>> mayHandle) {
        if (handler == null) {
            return false;
        } else if (handler.getClass().getName().equals("scala.PartialFunction$OrElse")) {
            return isBlind(Fields.read(handler, "f1"), mayHandle) && isBlind(Fields.read(handler, "f2"), mayHandle);
        } else if (JAVA_CASE.matcher(handler.getClass().getName()).matches()) {
            Signal signal = SIGNAL.in(handler);
            return signal != null ? !(signal instanceof PostStop) : !PostStopHandlers.matches(SIGNAL_TYPE.in(handler));
        }
        return handler == PartialFunction.empty()
                || isInterceptor(handler.getClass())
                || !mayHandle.test(handler.getClass());
    }
}
