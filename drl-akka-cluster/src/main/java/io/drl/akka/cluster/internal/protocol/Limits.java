package io.drl.akka.cluster.internal.protocol;

/**
 * The sizes and times of a {@link Node}. Times are in the unit of the clock that its host passes in.
 *
 * @param unsettledLetters how many parcels are kept for a stalled node before further letters to it are dropped
 * @param relayInterval the least time between two flushes of the relays
 * @param watermarkInterval the least time between two watermarks
 * @param probeInterval how often a node that we deal with, but have not seen join, is asked for a sign of life
 * @param tidyInterval how often subscriptions are reviewed, while there is reason to
 */
public record Limits(
        int unsettledLetters, long relayInterval, long watermarkInterval, long probeInterval, long tidyInterval) {}
