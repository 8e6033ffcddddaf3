package io.drl.sample.paths;

import io.drl.sample.graph.Distances;
import java.time.Duration;

/**
 * What the actors found, and what it took.
 *
 * @param spawned the vertex actors that ran
 * @param collected the actors that the collector stopped, by its own count
 * @param messages the messages that vertices handled
 * @param detection from the last of those until the last vertex was known to have stopped
 */
record Outcome(Distances distances, long spawned, long collected, long messages, Duration detection) {}
