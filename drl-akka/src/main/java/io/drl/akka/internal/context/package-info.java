/**
 * The behaviors and contexts that users are handed, and a managed actor's life under Akka.
 *
 * <p>Its classes form one cycle, because an actor's context spawns children, each of which gets a context.
 *
 * <p>It may depend on {@code aggregate} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.context;

import org.jspecify.annotations.NullMarked;
