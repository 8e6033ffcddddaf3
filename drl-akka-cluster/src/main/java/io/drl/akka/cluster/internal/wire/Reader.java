package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads what {@link Writer} wrote, and throws {@link MalformedException} at anything else. */
final class Reader {
    private final List<NodeId> nodes = new ArrayList<>(2);
    private final List<WireName> names = new ArrayList<>(4);
    private final byte[] bytes;
    private final int end;
    private int position;

    Reader(byte[] bytes, int end) {
        this.bytes = bytes;
        this.end = end;
    }

    boolean hasMore() {
        return position < end;
    }

    int u8() {
        if (!hasMore()) {
            throw new MalformedException("it ends early");
        }
        return bytes[position++] & 0xFF;
    }

    boolean flag() {
        return u8() != 0;
    }

    long unsigned() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new MalformedException("a number is too long");
    }

    long signed() {
        long zigzag = unsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    long fixed(int length) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = value << Byte.SIZE | u8();
        }
        return value;
    }

    byte[] rest() {
        int start = position;
        position = end;
        return Arrays.copyOfRange(bytes, start, end);
    }

    byte[] bytes() {
        int length = length();
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    String text() {
        int length = length();
        position += length;
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    <E> List<E> list(Supplier<E> each) {
        int length = length();
        List<E> values = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            values.add(each.get());
        }
        return values;
    }

    List<NodeMessage.Range> ranges() {
        return list(() -> new NodeMessage.Range(unsigned(), unsigned()));
    }

    void assume(NodeId node) {
        nodes.add(node);
    }

    NodeId node() {
        return numbered(nodes, () -> new NodeId(text(), signed()));
    }

    WireName name() {
        return numbered(names, () -> switch (u8()) {
            case WireName.ACTOR -> new WireName.Actor(node(), text(), false);
            case WireName.ROOT -> new WireName.Actor(node(), text(), true);
            case WireName.RELAY -> new WireName.Relay(node(), node());
            case WireName.OUTSIDE -> new WireName.Outside();
            default -> throw new MalformedException("a name is of an unknown kind");
        });
    }

    WireName.Actor actor() {
        if (name() instanceof WireName.Actor actor) {
            return actor;
        }
        throw new MalformedException("a name is not an actor's");
    }

    private <V> V numbered(List<V> known, Supplier<V> inFull) {
        long number = unsigned();
        if (number == 0) {
            V value = inFull.get();
            known.add(value);
            return value;
        }
        if (number < 0 || number > known.size()) {
            throw new MalformedException("it refers to a name or node that it has not given");
        }
        return known.get((int) number - 1);
    }

    private int length() {
        long length = unsigned();
        if (length < 0 || length > end - position) {
            throw new MalformedException("a length goes past its end");
        }
        return (int) length;
    }
}
