/** A throwaway Akka cluster of JVMs on this machine. It knows nothing of graphs or of the collector. */
@NullMarked
package io.drl.sample.cluster;

import org.jspecify.annotations.NullMarked;
