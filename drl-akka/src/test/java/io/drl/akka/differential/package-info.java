/**
 * Wrapping changes nothing else: each program runs once per {@code Mode}, in lockstep and with the collector forced
 * between steps, and all the runs must leave the same transcript.
 */
package io.drl.akka.differential;
