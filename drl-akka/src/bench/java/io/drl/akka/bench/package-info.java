/** Benchmarks against the same programs on plain Akka. {@code src-docs/performance.md} has the method. */
package io.drl.akka.bench;
