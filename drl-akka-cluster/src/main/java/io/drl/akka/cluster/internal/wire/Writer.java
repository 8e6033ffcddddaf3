package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the format's primitives. A node or a name is written in full once, and after that as its number. */
final class Writer {
    private final Map<NodeId, Integer> nodes = new HashMap<>(4);
    private final Map<WireName, Integer> names = new HashMap<>(8);
    private byte[] bytes;
    private int size;

    Writer() {
        this(256);
    }

    Writer(int capacity) {
        bytes = new byte[capacity];
    }

    int size() {
        return size;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    void u8(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    void flag(boolean value) {
        u8(value ? 1 : 0);
    }

    /** Seven bits a byte, lowest first. */
    void unsigned(long value) {
        for (; (value & ~0x7FL) != 0; value >>>= 7) {
            u8((int) value | 0x80);
        }
        u8((int) value);
    }

    /** Zigzag, so that small negative numbers are short too. */
    void signed(long value) {
        unsigned((value << 1) ^ (value >> 63));
    }

    /** So many of its lowest bytes, the most significant first. */
    void fixed(long value, int length) {
        for (int i = length - 1; i >= 0; i--) {
            u8((int) (value >>> (i * Byte.SIZE)));
        }
    }

    void bytes(byte[] value) {
        unsigned(value.length);
        rest(value);
    }

    /** With no length, since nothing follows. */
    void rest(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    void text(String value) {
        bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    <E> void list(List<? extends E> values, Consumer<E> each) {
        unsigned(values.size());
        values.forEach(each);
    }

    void ranges(List<NodeMessage.Range> ranges) {
        list(ranges, (NodeMessage.Range range) -> {
            unsigned(range.first());
            unsigned(range.last());
        });
    }

    /** Numbers a node that both ends know without writing it. */
    void assume(NodeId node) {
        nodes.put(node, nodes.size() + 1);
    }

    void node(NodeId node) {
        if (isNew(nodes, node)) {
            text(node.address());
            signed(node.uid());
        }
    }

    void name(WireName name) {
        if (!isNew(names, name)) {
            return;
        }
        if (name instanceof WireName.Actor actor) {
            u8(actor.root() ? WireName.ROOT : WireName.ACTOR);
            node(actor.home());
            text(actor.path());
        } else if (name instanceof WireName.Relay relay) {
            u8(WireName.RELAY);
            node(relay.origin());
            node(relay.home());
        } else {
            u8(WireName.OUTSIDE);
        }
    }

    private <K> boolean isNew(Map<K, Integer> known, K key) {
        Integer number = known.putIfAbsent(key, known.size() + 1);
        unsigned(number == null ? 0 : number);
        return number == null;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
        }
    }
}
