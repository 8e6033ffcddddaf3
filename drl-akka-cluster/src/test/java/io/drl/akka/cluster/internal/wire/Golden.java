package io.drl.akka.cluster.internal.wire;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Spells out bytes as {@code src-docs/wire-format.md} does: pairs of hex digits, and ASCII between quotes. */
final class Golden {
    private Golden() {}

    static byte[] bytes(String spelt) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        String[] parts = spelt.split("'", -1);
        for (int i = 0; i < parts.length; i++) {
            bytes.writeBytes(
                    i % 2 == 0
                            ? HexFormat.of().parseHex(parts[i].replaceAll("\\s", ""))
                            : parts[i].getBytes(StandardCharsets.US_ASCII));
        }
        return bytes.toByteArray();
    }
}
