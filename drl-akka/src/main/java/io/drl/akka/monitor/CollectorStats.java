package io.drl.akka.monitor;

/** The figures of one node's collector at one moment. It is immutable. Do not implement this interface. */
public interface CollectorStats {
    /** The managed actors that are alive, roots included. */
    long managedActors();

    /** The actors that the collector has stopped. */
    long collectedActors();

    /** The messages that were sent to an actor after it had been collected. Each is logged as an error. */
    long deadLettersToCollectedActors();
}
