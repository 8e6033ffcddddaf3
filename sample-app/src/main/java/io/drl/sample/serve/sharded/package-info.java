/** The shop as a plain Akka program with Cluster Sharding, which knows nothing of the collector. Start at {@code Front}. */
@NullMarked
package io.drl.sample.serve.sharded;

import org.jspecify.annotations.NullMarked;
