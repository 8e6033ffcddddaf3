/** A seeded random program for real actor systems, on one node or on several in one JVM. */
package io.drl.akka.workload;
