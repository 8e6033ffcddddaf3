package io.drl.akka.internal.protocol.sim;

import java.util.List;

/** Something undelivered that will give its recipient a turn. */
public final class Message {
    public enum Kind {
        /** The child's first turn, with the refobs that its behavior captured. */
        START,
        APP,
        /** From outside, with the paper's null token. */
        BARE,
        TERMINATED
    }

    public final Kind kind;
    public final SimActor from;
    public final SimActor to;
    public final List<SimActor> refobs;

    /** When it was sent, on the network's clock. */
    final long time;

    /** Whether the recipient is to count it. */
    boolean counted;

    /** Whether it has yet to reach its recipient's node. */
    public boolean inTransit;

    Message(Kind kind, SimActor from, SimActor to, List<SimActor> refobs, long time) {
        this.kind = kind;
        this.from = from;
        this.to = to;
        this.refobs = refobs;
        this.time = time;
    }

    @Override
    public String toString() {
        return kind + "#" + time + (from == null ? "" : " from " + from) + (refobs.isEmpty() ? "" : " with " + refobs);
    }
}
