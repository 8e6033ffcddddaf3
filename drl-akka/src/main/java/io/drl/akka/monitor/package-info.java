/** What operators see of the collector. It reads from {@code internal.runtime}, which knows nothing of it. */
@NullMarked
package io.drl.akka.monitor;

import org.jspecify.annotations.NullMarked;
