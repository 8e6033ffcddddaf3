/**
 * The DRL protocol of Plyukhin and Agha, "Scalable Termination Detection for Distributed Actor Systems" (CONCUR 2020).
 *
 * <p>{@link io.drl.akka.internal.protocol.Knowledge} is one actor's part and {@link
 * io.drl.akka.internal.protocol.Shard} an aggregator's. Both take events in and give effects out, so the same classes
 * run under Akka and under the simulator. The package depends on no other of ours, and on no Akka, thread or clock.
 *
 * <p>It asks one thing of its host: the controls from one owner to one target arrive in order. Application messages
 * and snapshots of different actors may arrive in any order. {@code src-docs/protocol.md} has the safety argument.
 */
@NullMarked
package io.drl.akka.internal.protocol;

import org.jspecify.annotations.NullMarked;
