/**
 * Runs the protocol between nodes over Artery and Akka Cluster. The core finds it through {@link
 * io.drl.akka.internal.runtime.Peers.Provider}. It depends on the core's internals, {@code protocol}, {@code wire} and
 * Akka's public API.
 */
@NullMarked
package io.drl.akka.cluster.internal.runtime;

import org.jspecify.annotations.NullMarked;
