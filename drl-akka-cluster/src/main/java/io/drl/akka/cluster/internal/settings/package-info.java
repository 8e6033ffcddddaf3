/**
 * Decides the module's limits and times: those that users set, and those that are fixed. It may depend on
 * {@code protocol}.
 */
@NullMarked
package io.drl.akka.cluster.internal.settings;

import org.jspecify.annotations.NullMarked;
