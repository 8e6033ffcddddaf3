package io.drl.akka.internal.protocol.search;

import java.util.Arrays;

/** Numbers in as few bytes as they need, since the search holds many encoded states. */
final class Tape {
    private byte[] bytes;
    private int position;

    Tape(byte[] bytes) {
        this.bytes = bytes;
    }

    void write(long number) {
        if (position + 10 > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * position + 10);
        }
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[position++] = (byte) (rest | 0x80);
        }
        bytes[position++] = (byte) rest;
    }

    long read() {
        long all = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[position++];
            all |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (all >>> 1) ^ -(all & 1);
            }
        }
    }

    int readInt() {
        return (int) read();
    }

    byte[] written() {
        return Arrays.copyOf(bytes, position);
    }
}
