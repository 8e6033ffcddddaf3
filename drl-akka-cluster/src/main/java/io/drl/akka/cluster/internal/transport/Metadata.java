package io.drl.akka.cluster.internal.transport;

import java.nio.ByteBuffer;

/**
 * Reads and writes a frame of Artery's where its instruments cannot. An instrument writes before the message is
 * serialized, but only then are its references known. Putting the entry in afterwards also costs other messages nothing.
 */
public final class Metadata {
    private static final int FLAGS = 1;
    private static final int HAS_METADATA = 1;
    private static final int ORIGIN = 4;
    private static final int CONTAINER = 28;
    private static final int KEY_SHIFT = 26;

    private Metadata() {}

    /** The uid of the node that sent the frame. */
    public static long origin(ByteBuffer frame) {
        return frame.getLong(ORIGIN);
    }

    /** The entry that an instrument is being asked to read. */
    public static byte[] read(ByteBuffer frame) {
        byte[] entry = new byte[frame.getInt(frame.position() - Integer.BYTES) & ((1 << KEY_SHIFT) - 1)];
        frame.get(entry);
        return entry;
    }

    /** Where the entry of an instrument that is being asked to write would begin. */
    public static int place(ByteBuffer frame) {
        return frame.position() - Integer.BYTES;
    }

    /** Puts an entry at that place in a frame that has been written up to its end. False if there is no room. */
    public static boolean insert(ByteBuffer frame, int place, byte key, byte[] entry) {
        boolean contained = (frame.get(FLAGS) & HAS_METADATA) != 0;
        int at = contained ? place : CONTAINER;
        int size = Integer.BYTES + entry.length;
        int growth = contained ? size : Integer.BYTES + size;
        if (frame.remaining() < growth) {
            return false;
        }
        byte[] rest = new byte[frame.position() - at];
        frame.get(at, rest);
        frame.putInt(CONTAINER, size + (contained ? frame.getInt(CONTAINER) : 0));
        frame.put(FLAGS, (byte) (frame.get(FLAGS) | HAS_METADATA));
        frame.position(place).putInt(key << KEY_SHIFT | entry.length).put(entry).put(rest);
        return true;
    }
}
