package io.drl.akka.internal.lease;

/** The JVM's own garbage collector, as far as a library can see and move it. */
public interface JvmCollector {
    /** Whether it can look at the whole heap while the program runs. */
    boolean isConcurrent();

    /** A number that grows with each collection of any kind. */
    long collections();

    /** Asks for a look at the whole heap. It may return first, and the request may stand until it is withdrawn. */
    void request();

    /** Whether it has yet to do enough, since the request, to find all garbage. */
    boolean isUnfinished();

    void withdraw();

    default long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
