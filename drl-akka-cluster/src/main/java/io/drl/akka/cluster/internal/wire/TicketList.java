package io.drl.akka.cluster.internal.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that travel beside one message, in Artery's metadata. They have consecutive numbers.
 *
 * @param first the number of the first
 */
public record TicketList(long first, List<Ticket> tickets) {
    private static final int REFOB = 1;
    private static final int THIRD_NODE = 2;
    private static final int MOST_BYTES_FOR_ONE = 32;

    /**
     * One reference in the message.
     *
     * @param uid the uid in its path
     * @param isRefob whether it is written as a refob
     * @param home the uid of its actor's node, or null if that is the sender
     */
    public record Ticket(int uid, boolean isRefob, @Nullable Long home) {}

    public byte[] toBytes() {
        Writer out = new Writer(MOST_BYTES_FOR_ONE);
        out.unsigned(first);
        out.list(tickets, (Ticket ticket) -> {
            Long home = ticket.home();
            out.u8((ticket.isRefob() ? REFOB : 0) | (home != null ? THIRD_NODE : 0));
            out.signed(ticket.uid());
            if (home != null) {
                out.signed(home);
            }
        });
        return out.toBytes();
    }

    /** Reads what {@link #toBytes} gave, or throws {@link MalformedException}. */
    public static TicketList read(byte[] bytes) {
        Reader in = new Reader(bytes, bytes.length);
        return new TicketList(in.unsigned(), in.list(() -> {
            int flags = in.u8();
            return new Ticket((int) in.signed(), (flags & REFOB) != 0, (flags & THIRD_NODE) != 0 ? in.signed() : null);
        }));
    }
}
