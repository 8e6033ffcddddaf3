package io.drl.sample.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text. It never guesses a code page, because a wrong guess garbles names silently. */
final class Decoder {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final String DOS_END_OF_FILE = "\u001A";
    private static final int SAMPLE_BYTES = 4096;

    // The mark of UTF-32LE begins with that of UTF-16LE, so it has to be tried first.
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private Decoder() {}

    /** Decodes by the byte-order mark, or else by {@code declared}, or else as UTF-16 or UTF-8. */
    static String decode(byte[] bytes, @Nullable Charset declared) {
        Charset charset = MARKED.stream()
                .filter(candidate -> startsWith(bytes, BYTE_ORDER_MARK.getBytes(candidate)))
                .findFirst()
                .orElseGet(() -> declared != null ? declared : unmarked(bytes));
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer buffer = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        boolean malformed = decoder.decode(ByteBuffer.wrap(bytes), buffer, true).isError()
                || decoder.flush(buffer).isError();
        String text = buffer.flip().toString();

        int zero = text.indexOf('\0');
        if (zero >= 0) {
            throw new BadLine(lineAt(text, zero), "binary data, not text; save the file as CSV");
        }
        if (malformed) {
            throw new BadLine(
                    lineAt(text, text.length()),
                    "not valid " + charset + "; save the file as CSV in UTF-8, or name its encoding, as in"
                            + " --encoding windows-1252");
        }
        return text.substring(
                text.startsWith(BYTE_ORDER_MARK) ? 1 : 0, text.length() - (text.endsWith(DOS_END_OF_FILE) ? 1 : 0));
    }

    /** Digits and separators in UTF-16 have a zero high byte, and UTF-8 text has no zero bytes at all. */
    private static Charset unmarked(byte[] bytes) {
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(bytes.length, SAMPLE_BYTES); i++) {
            if (bytes[i] == 0) {
                zeros[i % 2]++;
            }
        }
        int few = Math.min(bytes.length, SAMPLE_BYTES) / 20;
        if (zeros[0] > few + 4 * zeros[1]) {
            return UTF_16BE;
        }
        return zeros[1] > few + 4 * zeros[0] ? UTF_16LE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    private static long lineAt(String text, int index) {
        return (text.substring(0, index) + ".").lines().count();
    }
}
