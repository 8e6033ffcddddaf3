/**
 * Runs the protocol under Akka: the turns of managed actors, what else can wake them, and the node's aggregator.
 *
 * <p>Each actor has a face that any thread may use, {@link io.drl.akka.internal.runtime.LocalActor}, and a state that
 * belongs to whoever has its turn, {@link io.drl.akka.internal.runtime.Resident}. {@code src-docs/internals.md} has
 * the reasoning. The package implements the public API, and depends on {@code protocol}, {@code trace}, {@code bridge}
 * and Akka's public API.
 */
@NullMarked
package io.drl.akka.internal.runtime;

import org.jspecify.annotations.NullMarked;
