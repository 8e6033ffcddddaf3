/**
 * Builds the other packages' parts for an actor system, and decides nothing. The core finds it through {@link
 * io.drl.akka.internal.node.Peers.Provider}. It may depend on them all but {@code jackson}.
 *
 * <p>Their order is {@code protocol}, {@code wire}, {@code settings}, {@code transport}, {@code membership},
 * {@code naming}, {@code delivery}, {@code report}, {@code exchange}. Each depends only on earlier ones, and from
 * {@code settings} on they may also use Akka and the core's runtime.
 */
@NullMarked
package io.drl.akka.cluster.internal.assembly;

import org.jspecify.annotations.NullMarked;
