package io.drl.akka.cluster.internal.settings;

import java.util.concurrent.TimeUnit;

/**
 * The module's times and sizes that no setting changes. They trade speed against traffic and memory, and nodes need not
 * agree on them. Only those under "Membership" bear on safety, as {@code src-docs/faults.md} explains.
 */
public final class Tuning {
    // Membership

    /**
     * A node that shuts down sees every member removed, itself somewhere among them. So a removal is believed only
     * after this long, and only if this node is still in the cluster.
     */
    public static final long REMOVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    // Waits that an actor or a report can notice

    /** How long a message to a root waits for news of its node's join. It is many rounds of gossip, and holds up no other. */
    public static final long JOIN_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** After this, a watched actor's end counts as a collection, since a death pact is the worse mistake. */
    public static final long CAUSE_OF_END_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** How long a report waits for another node. Someone is waiting for it, and it can say who did not answer. */
    public static final long INQUIRY_NANOS = TimeUnit.SECONDS.toNanos(3);

    // The protocol's rounds

    /** The least time between two flushes of a relay. Letters in between share its Infos, and their garbage waits. */
    public static final long RELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** The least time between two watermarks. Each costs a round trip, and the parcels since the last cost memory. */
    public static final long WATERMARK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** How often a stranger, a node that we have not seen join, is asked for a sign of life. Reports show its silence. */
    public static final long STRANGER_PROBE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** How often subscriptions are reviewed. A review walks them all, and one too many only costs its reports. */
    public static final long TIDY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** The least time between two rounds of returned leases. Each costs a flush of Artery's lanes, and garbage waits. */
    public static final long LEASE_ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** How long such a round waits for its flush, which queues behind all the application's messages. */
    public static final long FLUSH_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** More references than one frame can have. A thread that resolves more is not Artery's, and forgets them. */
    public static final int MOST_RESOLVED = 1 << 16;

    /** So many actors can send their references again and again without making a JVM collect sooner. A power of two. */
    public static final int RECENT_REFERENCES = 1 << 14;

    // The stream between two nodes

    /** With a frame's headers this stays below 32 KiB, the least that Artery's maximum frame size can be. */
    public static final int CHUNK_BYTES = 24 * 1024;

    /** A batch takes no more messages from this size on, so that the last one seldom pushes it into a second chunk. */
    public static final int BATCH_BYTES = CHUNK_BYTES / 2;

    /** How many chunks may be unacknowledged. A resend repeats them all, in the queue that letters use too. */
    public static final int WINDOW_CHUNKS = 64;

    /** When chunks are first repeated. Artery seldom loses one, so this is far above a round trip. */
    public static final long RESEND_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** How often that time doubles: a dead peer is spared traffic, and one that is back waits two seconds at most. */
    public static final int RESEND_DOUBLINGS = 3;

    /** When a peer that owes an ack counts as silent: after several resends, so that one lost frame is not enough. */
    public static final long SILENT_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The least time between two questions whether a node runs a collector, which lets a starting node get ready. */
    public static final long COLLECTOR_PROBE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** How often a node must say that it runs no collector. One answer might come while it is still starting. */
    public static final int DENIALS_FOR_ABSENCE = 2;

    private Tuning() {}
}
