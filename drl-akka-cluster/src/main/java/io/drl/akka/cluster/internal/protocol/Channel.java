package io.drl.akka.cluster.internal.protocol;

import java.util.Deque;
import java.util.LinkedList;

/**
 * One end of a stream that delivers each item once and in order, over a network that loses, repeats and reorders.
 * The receiver takes only the next item; the sender repeats all that are unacknowledged, less and less often.
 */
public final class Channel<T> {
    /** The unreliable network. */
    public interface Wire<T> {
        void transmit(long number, T item);

        void acknowledge(long upTo);
    }

    private final Wire<T> wire;
    private final int window;
    private final long resendAfter;
    private final int maxBackoff;

    private final Deque<T> inFlight = newQueue();
    private final Deque<T> queued = newQueue();
    private long acknowledged;
    private long lastProgress;
    private long lastSent;
    private int backoff;

    private long received;
    private boolean ackDue;

    /**
     * A channel with at most {@code window} items in flight, which it first repeats after {@code resendAfter}. That
     * time doubles up to {@code maxBackoff} times.
     */
    public Channel(Wire<T> wire, int window, long resendAfter, int maxBackoff) {
        this.wire = wire;
        this.window = window;
        this.resendAfter = resendAfter;
        this.maxBackoff = maxBackoff;
    }

    @SuppressWarnings("JdkObsolete") // An ArrayDeque that runs out of memory as it grows loses all its items.
    private static <T> Deque<T> newQueue() {
        return new LinkedList<>();
    }

    /** Queues an item for the next {@link #step}. */
    public void send(T item) {
        queued.add(item);
    }

    /** Whether an item sent now would leave at the next step. */
    public boolean hasRoom() {
        return inFlight.size() + queued.size() < window;
    }

    /** What {@link #receive} would say, with no effect. */
    public boolean isNext(long number) {
        return number == received + 1;
    }

    /** Whether the item with this number is the next, and so is to be delivered. */
    public boolean receive(long number) {
        ackDue = true;
        if (!isNext(number)) {
            return false;
        }
        received = number;
        return true;
    }

    public void acknowledged(long upTo, long now) {
        while (acknowledged < upTo && inFlight.poll() != null) {
            acknowledged++;
            lastProgress = now;
            lastSent = now;
            backoff = 0;
        }
    }

    /** Transmits what is due, and gives how long until more is, or {@link Long#MAX_VALUE}. */
    public long step(long now) {
        if (ackDue) {
            ackDue = false;
            wire.acknowledge(received);
        }
        if (inFlight.isEmpty()) {
            lastProgress = now;
            lastSent = now;
        } else if (now - lastSent >= resendAfter << backoff) {
            lastSent = now;
            backoff = Math.min(backoff + 1, maxBackoff);
            long number = acknowledged;
            for (T item : inFlight) {
                wire.transmit(++number, item);
            }
        }
        while (inFlight.size() < window && !queued.isEmpty()) {
            T item = queued.element();
            inFlight.add(item);
            queued.remove();
            wire.transmit(acknowledged + inFlight.size(), item);
        }
        return inFlight.isEmpty() ? Long.MAX_VALUE : Math.max(1, lastSent + (resendAfter << backoff) - now);
    }

    /** For how long items have been in flight with none acknowledged. */
    public long silence(long now) {
        return inFlight.isEmpty() ? 0 : now - lastProgress;
    }

    public boolean isIdle() {
        return inFlight.isEmpty() && queued.isEmpty();
    }
}
