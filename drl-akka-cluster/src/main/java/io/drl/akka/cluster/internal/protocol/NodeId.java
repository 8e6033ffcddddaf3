package io.drl.akka.cluster.internal.protocol;

/** One run of one node. A node that restarts at the same address has another uid, and is another node. */
public record NodeId(String address, long uid) {
    @Override
    public String toString() {
        return address + "#" + uid;
    }
}
