/** What operators see of the collector: its statistics, and Micrometer meters for them. */
@NullMarked
package io.drl.akka.monitor;

import org.jspecify.annotations.NullMarked;
