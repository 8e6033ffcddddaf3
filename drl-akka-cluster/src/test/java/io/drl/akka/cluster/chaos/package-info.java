/**
 * Faults in a cluster of separate JVMs under the random workload. {@code src-docs/contributing/fault-testing.md}
 * describes them.
 */
package io.drl.akka.cluster.chaos;
