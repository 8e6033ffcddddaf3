/**
 * Leases between nodes, with no Akka, thread or clock.
 *
 * <p>It may depend on {@code protocol}.
 */
@NullMarked
package io.drl.akka.cluster.internal.tickets;

import org.jspecify.annotations.NullMarked;
