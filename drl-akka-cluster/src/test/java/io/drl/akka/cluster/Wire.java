package io.drl.akka.cluster;

/** Marks the tests' messages for Jackson, as a user's own marker interface would. */
public interface Wire {}
