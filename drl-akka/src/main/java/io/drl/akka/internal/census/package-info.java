/** Counts all of a node's actors in Akka's tree, managed or not, and follows how their numbers change. */
@NullMarked
package io.drl.akka.internal.census;

import org.jspecify.annotations.NullMarked;
