/**
 * The public API: wrap a behavior in {@code DRL.setup}, and its actor stops once it can never get another message.
 *
 * <p>This package hands its work to {@code internal.context} and {@code internal.node}. Packages named {@code internal} are not for users.
 */
@NullMarked
package io.drl.akka;

import org.jspecify.annotations.NullMarked;
