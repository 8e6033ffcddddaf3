/**
 * Decides which other nodes there are, and keeps each one's state and queue. It may depend on {@code transport} and
 * what comes before that.
 *
 * <p>{@code Peer} and {@code Relay} refer to each other: a peer keeps the relays to it, and a relay is lost with either
 * of its two peers.
 */
@NullMarked
package io.drl.akka.cluster.internal.membership;

import org.jspecify.annotations.NullMarked;
