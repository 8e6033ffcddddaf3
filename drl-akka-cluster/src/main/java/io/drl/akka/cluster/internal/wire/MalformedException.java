package io.drl.akka.cluster.internal.wire;

/** Bytes that are damaged, or of a format that this release does not know. */
public final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MalformedException(String why) {
        super(why);
    }
}
