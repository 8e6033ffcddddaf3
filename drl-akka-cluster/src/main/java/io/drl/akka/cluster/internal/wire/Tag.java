package io.drl.akka.cluster.internal.wire;

/** The first byte of each message in a batch. */
final class Tag {
    static final int INFO = 1;
    static final int RELEASE = 2;
    static final int SUBSCRIBE = 3;
    static final int UNSUBSCRIBE = 4;
    static final int FOLLOW = 5;
    static final int REPORT = 6;
    static final int STOPPED = 7;
    static final int CONDEMN = 8;
    static final int FLAGGED = 9;
    static final int EXECUTE = 10;
    static final int WATERMARK = 11;
    static final int SETTLED = 12;
    static final int LOST = 13;
    static final int FENCE = 14;
    static final int FENCED = 15;
    static final int OBSERVING = 16;
    static final int QUERY = 17;
    static final int ANSWER = 18;
    static final int GRANT = 19;
    static final int ISSUED = 20;
    static final int RETURNED = 21;
    static final int UNCLAIMED = 22;
    static final int HOLD = 23;
    static final int HELD = 24;
    static final int ORPHANED = 25;
    static final int ESCAPED = 26;
    static final int PROPOSE = 27;
    static final int VOTE = 28;
    static final int CONFIRM = 29;
    static final int WITHDRAW = 30;
    static final int FENCE_BRIEFLY = 31;
    static final int FENCED_BRIEFLY = 32;

    private Tag() {}
}
