/** When to ask each node, and what it last said. It depends on {@code attach} and {@code report}. */
@NullMarked
package io.drl.console.watch;

import org.jspecify.annotations.NullMarked;
