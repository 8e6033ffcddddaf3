/**
 * The extension, which wires the earlier packages together, and what it needs of a cluster.
 *
 * <p>It may depend on {@code context} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.node;

import org.jspecify.annotations.NullMarked;
