/**
 * Decides which actor a name from another node, a serialized refob or a root's reference means, and the reverse. It may
 * depend on {@code membership} and what comes before that.
 */
@NullMarked
package io.drl.akka.cluster.internal.naming;

import org.jspecify.annotations.NullMarked;
