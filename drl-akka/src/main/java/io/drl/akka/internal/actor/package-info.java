/**
 * One actor's name, status, side queue, knowledge and sends.
 *
 * <p>Its classes form one cycle, because a refob is its actor's name, and sending through it needs the sender's state,
 * which holds such names.
 *
 * <p>It may depend on {@code metrics} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.actor;

import org.jspecify.annotations.NullMarked;
