package io.drl.akka.internal.bridge;

import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds out who is calling the library. */
public final class Callers {
    // Akka names loggers from a stack that shows hidden frames neither.
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final String OURS = "io.drl.akka.internal.";

    private static final String OURS_IN_A_CLUSTER = "io.drl.akka.cluster.internal.";
    private static final String[] LIBRARIES = {
        "scala.", "java.", "javax.", "jdk.", "sun.", "com.sun.", "com.fasterxml.jackson."
    };
    private static final Set<String> API = Set.of(
            "io.drl.akka.DRL", "io.drl.akka.DrlContext", "io.drl.akka.Refob", "io.drl.akka.cluster.RefobResolver");
    private static final Set<String> COMPARING = Set.of("equals", "hashCode", "compareTo");

    private Callers() {}

    /** The innermost frame of the user's own code, as in a stack trace. */
    public static String site() {
        return WALKER.walk(frames -> frames.filter(
                                frame -> isUsers(frame.getDeclaringClass()) && !API.contains(frame.getClassName()))
                        .findFirst())
                .map(frame -> frame.toStackTraceElement().toString())
                .orElse("a place inside Akka");
    }

    /** The classes of the user's own code that are on the stack. */
    public static List<Class<?>> usersClasses() {
        return WALKER.walk(frames -> frames.<Class<?>>map(StackFrame::getDeclaringClass)
                .filter(Callers::isUsers)
                .toList());
    }

    /** Whether the call comes from Akka's supervision, which sends nothing through the references that it asks for. */
    public static boolean isSupervisor() {
        return direct().map(StackFrame::getClassName)
                .filter(name -> name.startsWith("akka.actor.typed.internal.") && name.contains("Supervisor"))
                .isPresent();
    }

    /** Whether the call comes from Akka and not from the user's code. */
    public static boolean isAkka() {
        return direct().filter(frame -> AkkaPackages.has(frame.getClassName())).isPresent();
    }

    /** Whether a class in this package, or below it, is anywhere on the stack. */
    public static boolean isBelow(String prefix) {
        return WALKER.walk(
                frames -> frames.anyMatch(frame -> frame.getClassName().startsWith(prefix)));
    }

    /** Whether a serializer is asking for a reference's path, and may write it. */
    static boolean isWritingPath() {
        // A thread inherits the mark for good if a serializer happened to start it, as by waking a pool.
        return Refs.isInSerializer() && !isComparing() && (isBelow("akka.serialization.") || isBelow("akka.remote."));
    }

    /** Whether a reference is asked for its path only to be compared or hashed. */
    private static boolean isComparing() {
        return WALKER.walk(
                        frames -> frames.filter(frame -> !frame.getClassName().startsWith(OURS))
                                .map(StackFrame::getMethodName)
                                .filter(method -> !method.equals("path"))
                                .findFirst())
                .filter(COMPARING::contains)
                .isPresent();
    }

    /** The class after which Akka would name a logger. */
    static Optional<Class<?>> loggingClass() {
        return first("scala.runtime", "akka.actor.typed.internal.").map(StackFrame::getDeclaringClass);
    }

    private static Optional<StackFrame> direct() {
        return first("akka.actor.typed.internal.ActorContextImpl");
    }

    private static Optional<StackFrame> first(String... skipped) {
        return WALKER.walk(frames -> frames.filter(frame -> !isSkipped(frame.getDeclaringClass(), skipped))
                .findFirst());
    }

    private static boolean isUsers(Class<?> caller) {
        return !isSkipped(caller, LIBRARIES) && !AkkaPackages.has(caller.getName());
    }

    private static boolean isSkipped(Class<?> caller, String[] prefixes) {
        for (String prefix : prefixes) {
            if (caller.getName().startsWith(prefix)) {
                return true;
            }
        }
        return caller.getName().startsWith(OURS) || caller.getName().startsWith(OURS_IN_A_CLUSTER);
    }
}
