/**
 * Decides how something gets to where it is handled: a frame to another node's gateway, and a task to the aggregator's
 * thread. It knows nothing of members or actors. It may depend on {@code settings} and what comes before that.
 */
@NullMarked
package io.drl.akka.cluster.internal.transport;

import org.jspecify.annotations.NullMarked;
