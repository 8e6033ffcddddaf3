/** The shop as a plain Akka program, which knows nothing of the collector and leaks. Start at {@code PlainShop}. */
@NullMarked
package io.drl.sample.serve.plain;

import org.jspecify.annotations.NullMarked;
