package io.drl.sample.cluster;

/** A message that may cross nodes. Jackson serializes it, refobs included. */
public interface Wire {}
