/**
 * Decides when the collectors' own messages leave, what is done with those that arrive, and when a silent peer is given
 * up. {@code Gateway} takes every frame, {@code ProtocolDriver} runs the protocol, and {@code AkkaHost} carries out its
 * effects. It may depend on every internal package but {@code assembly} and {@code jackson}.
 */
@NullMarked
package io.drl.akka.cluster.internal.exchange;

import org.jspecify.annotations.NullMarked;
