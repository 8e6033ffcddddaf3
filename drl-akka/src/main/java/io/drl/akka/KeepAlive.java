package io.drl.akka;

/** Keeps an actor alive during work that the collector cannot see. See {@link DrlContext#keepAlive}. */
public interface KeepAlive extends AutoCloseable {
    /** Lets the actor go. Any thread may call this, any number of times. */
    @Override
    void close();
}
