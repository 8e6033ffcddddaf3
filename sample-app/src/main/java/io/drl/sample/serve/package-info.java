/** The {@code serve} command: a shop with actors per request, and an optional leak. Start at {@code Service}. */
@NullMarked
package io.drl.sample.serve;

import org.jspecify.annotations.NullMarked;
