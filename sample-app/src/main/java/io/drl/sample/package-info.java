/** The command line. Each subcommand has a package of its own, and all use only the public API of drl-akka. */
@NullMarked
package io.drl.sample;

import org.jspecify.annotations.NullMarked;
