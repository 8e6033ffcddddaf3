package io.drl.akka.internal.node;

/** Another node as the collector sees it at one moment. The public {@code PeerStats} explains each part. */
public record PeerState(
        String address, String status, long queuedControlMessages, long unsettledMessages, boolean awaitedForRecovery) {
    /** The status of a removed node whose refobs are not written off yet. */
    public static final String RECOVERING = "recovering";
}
