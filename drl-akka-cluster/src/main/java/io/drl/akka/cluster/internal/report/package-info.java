/**
 * Decides what statistics and reports say of other nodes, and answers their inquiries. Nothing here affects what is
 * collected. It may depend on {@code naming} and what comes before that.
 */
@NullMarked
package io.drl.akka.cluster.internal.report;

import org.jspecify.annotations.NullMarked;
