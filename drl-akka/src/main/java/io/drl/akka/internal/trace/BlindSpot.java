package io.drl.akka.internal.trace;

/**
 * A place that may hide a refob. It names classes and fields but never values, so it is safe to log.
 *
 * @param field as {@link Walk#field()} gives it
 * @param reason why the tracer could not see, as a clause that starts in lower case
 */
public record BlindSpot(String field, String reason) {}
