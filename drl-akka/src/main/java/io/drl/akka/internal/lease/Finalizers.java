package io.drl.akka.internal.lease;

/** Whether this JVM runs finalizers, without which observe mode would lose the state that it parks. */
public final class Finalizers {
    /** The last JDK that has no option to turn them off. */
    private static final int ALWAYS_UNTIL = 17;

    private Finalizers() {}

    /** Runs the action once that is known, which may take a collection by the JVM, or never. */
    public static void whenProven(Runnable action) {
        if (Runtime.version().feature() <= ALWAYS_UNTIL) {
            action.run();
        } else {
            Object unused = new Object() {
                @Override
                @SuppressWarnings({"deprecation", "removal", "Finalize"})
                protected void finalize() {
                    action.run();
                }
            };
        }
    }
}
