package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Frame.Letter} without the parts that Artery's own header can carry, and compress: the destination is in the
 * path that it is sent to, the counter is its sender, and the payload's manifest is its own.
 *
 * @param origin the uid of the sender's node
 * @param addressee the low half of the uid of the receiver's node
 * @param recipient its path, or null if the header gives that
 * @param promise as in a letter, but {@link #IN_HEADER} if the header gives it
 */
public record ShortLetter(
        long origin,
        int addressee,
        long number,
        @Nullable String recipient,
        boolean toRoot,
        Counter counter,
        List<WireName.Actor> carried,
        @Nullable String promise,
        boolean posthumous,
        Object payload) {
    static final String IN_HEADER = "";

    /** What the sender in the header is. The order is part of the format. */
    public enum Counter {
        NONE,
        ACTOR,
        ROOT
    }

    /** The short form of a letter whose header names this path, or none. */
    public static ShortLetter of(Frame.Letter letter, @Nullable String destination) {
        String recipient = letter.recipient().path();
        String promise = letter.promise();
        WireName.Actor counter = letter.counter();
        return new ShortLetter(
                letter.from().uid(),
                (int) letter.to().uid(),
                letter.number(),
                // The receiver adds a uid to a header that has none, to find the lane.
                recipient.equals(destination) && recipient.indexOf('#') >= 0 ? null : recipient,
                letter.recipient().root(),
                counter == null ? Counter.NONE : counter.root() ? Counter.ROOT : Counter.ACTOR,
                letter.carried(),
                promise != null && promise.equals(destination) && promise.indexOf('#') >= 0 ? IN_HEADER : promise,
                letter.posthumous(),
                letter.payload());
    }

    public boolean isFor(NodeId node) {
        return addressee == (int) node.uid();
    }

    /** The whole letter, given the paths in the header. */
    public Frame.Letter complete(NodeId from, NodeId to, String destination, @Nullable String sender) {
        return new Frame.Letter(
                from,
                to,
                number,
                new WireName.Actor(to, recipient == null ? destination : recipient, toRoot),
                counter == Counter.NONE
                        ? null
                        : new WireName.Actor(from, Objects.requireNonNull(sender), counter == Counter.ROOT),
                carried,
                IN_HEADER.equals(promise) ? destination : promise,
                posthumous,
                payload);
    }

    @Override
    public String toString() {
        return "Letter(" + payload.getClass().getName() + ")";
    }
}
