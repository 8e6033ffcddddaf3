/** The console's command line. No package of this module may depend on Akka or on the collector. */
@NullMarked
package io.drl.console;

import org.jspecify.annotations.NullMarked;
