package io.drl.console.report;

import java.util.List;

/**
 * All that a node said at one time of why its actors live.
 *
 * @param takenAt in milliseconds since the epoch, by the console's clock
 * @param fromText whether the node has only the text reports of release 0.1.0
 * @param note what the node said in place of findings, or empty
 * @param observations the text of observe mode, or empty in another mode
 */
public record Report(
        long takenAt, boolean fromText, List<Finding> findings, List<Group> groups, String note, String observations) {}
