/**
 * Random plain Akka programs, which must behave the same with and without the one line.
 *
 * <p>A step of a program is one {@code Walk} from actor to actor, so its outcome does not depend on the scheduler. Many
 * programs take their steps at once. Only {@code Run} and the test know of the collector.
 */
package io.drl.akka.oneline.workload;
