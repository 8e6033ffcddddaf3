/**
 * Enumerates every run of a small simulated world. {@link io.drl.akka.internal.protocol.search.Search} knows nothing of
 * the protocol: the worlds are in the simulators' packages. {@code src-docs/contributing/exhaustive-search.md} has the
 * bounds.
 */
package io.drl.akka.internal.protocol.search;
