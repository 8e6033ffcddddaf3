package io.drl.akka.internal.census;

/**
 * The actors of one kind whose parents are of one kind.
 *
 * @param kind the user's class, or what else they are, as words that can follow a number and an "x"
 */
public record Group(String parentKind, String kind, boolean managed) {}
