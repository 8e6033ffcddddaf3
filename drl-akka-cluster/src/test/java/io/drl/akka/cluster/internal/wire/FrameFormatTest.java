package io.drl.akka.cluster.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.serialization.SerializationExtension;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.support.Systems;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The frames of both versions. A later release must read them, so a failure here calls for a new version. */
class FrameFormatTest {
    private static final NodeId FROM = new NodeId("akka://a@h:1", 7);
    private static final NodeId TO = new NodeId("akka://test", -2);
    private static final NodeId THIRD = new NodeId("akka://a@h:3", 8);
    private static final String HEADER = "01  00 0c'akka://a@h:1' 0e  03 ";

    private static ActorTestKit kit;
    private static FrameSerializer serializer;

    @BeforeAll
    static void start() throws NotSerializableException {
        kit = Systems.start("");
        serializer = (FrameSerializer) SerializationExtension.get(kit.system()).serializerFor(Frame.class);
    }

    @AfterAll
    static void stop() {
        kit.shutdownTestKit();
    }

    static Stream<Arguments> frames() {
        WireName.Actor guardian = new WireName.Actor(TO, "/user", true);
        WireName.Actor recipient = new WireName.Actor(TO, "/user/r#1", false);
        WireName.Actor sender = new WireName.Actor(FROM, "/user/s#-2", false);
        WireName.Actor third = new WireName.Actor(THIRD, "/user/t#3", false);
        return Stream.of(
                golden(
                        new Frame.Letter(FROM, TO, 0, guardian, null, List.of(), null, false, "hi"),
                        "01 00 00  00 02 02 05'/user'  00  28 00 02'hi'  406ec71f"),
                golden(
                        new Frame.Letter(
                                FROM, TO, 9, recipient, sender, List.of(sender, third, third), null, true, "hi"),
                        "01 09 05  00 01 02 09'/user/r#1'  00 01 01 0a'/user/s#-2'"
                                + "  03 02  00 01 00 0c'akka://a@h:3' 10 09'/user/t#3'  03  28 00 02'hi'  46305285"),
                golden(
                        new Frame.Letter(FROM, TO, 0, recipient, null, List.of(), "/temp/ask$a", false, Done.done()),
                        "01 00 02  00 01 02 09'/user/r#1'  0b'/temp/ask$a'  00  20 04'DONE' 00  83745fc9"),
                golden(new Frame.Chunk(FROM, TO, 5, true, new byte[] {0x0b, 0x09}), "02 05 01 02 0b09  bd9f8f89"),
                golden(new Frame.Ack(FROM, TO, 300), "03 ac02  c4123066"));
    }

    private static Arguments golden(Frame frame, String afterHeader) {
        return Arguments.of(frame, Golden.bytes(HEADER + afterHeader));
    }

    @Test
    void theIdentifierAndManifestAreFixed() {
        assertThat(serializer.identifier()).isEqualTo(4_477_516);
        assertThat(serializer.manifest(new Frame.Ack(FROM, TO, 0))).isEmpty();
    }

    @Test
    void everyKindOfFrameIsPinned() {
        assertThat(frames().<Class<?>>map(golden -> golden.get()[0].getClass()))
                .containsOnly(Frame.class.getPermittedSubclasses());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("frames")
    void isWrittenAndRead(Frame frame, byte[] bytes) throws NotSerializableException {
        assertThat(serializer.toBinary(frame)).inHexadecimal().isEqualTo(bytes);
        assertThat(serializer.fromBinary(bytes, "")).usingRecursiveComparison().isEqualTo(frame);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("frames")
    void everyTruncationAndEveryFlippedBitIsRefused(Frame frame, byte[] bytes) {
        for (int length = 0; length < bytes.length; length++) {
            assertRefused(Arrays.copyOf(bytes, length), "");
        }
        for (int bit = 0; bit < bytes.length * Byte.SIZE; bit++) {
            byte[] damaged = bytes.clone();
            damaged[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
            assertRefused(damaged, bit < Byte.SIZE ? "format version" : "checksum");
        }
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "03 00 01'a' 0e 03  03 01, format version 3",
                "02 0000000000000007 fffffffe 00 03 28, unknown kind",
                "01 00 01'a' 0e 03  04 01, unknown kind",
                "01 00 01'a' 0e 03  03, ends early",
                "01 00 01'a' 0e 03  03 ffffffffffffffffffff01, too long",
                "01 00 01'a' 0e 03  02 01 01 ffffffff07, past its end",
                "01 00 01'a' 0e 03  01 00 00 00 04, not an actor's",
                "01 05, has not given"
            })
    void whatThisReleaseCannotReadIsRefusedDespiteItsChecksum(String spelt, String why) {
        assertRefused(withChecksum(spelt), why);
    }

    @Test
    void aPayloadOfAnUnknownSerializerLeavesTheRestOfItsLetter() throws NotSerializableException {
        byte[] bytes = withChecksum(HEADER + "01 09 00  00 02 02 05'/user'  00  fe7f 01'M' 00");

        Frame.Letter letter = (Frame.Letter) serializer.fromBinary(bytes, "");

        assertThat(letter.number()).isEqualTo(9);
        assertThat(((Frame.Unreadable) letter.payload()).manifest()).isEqualTo("M");
    }

    static Stream<Arguments> shortLetters() {
        WireName.Actor root = new WireName.Actor(TO, "/user/r", true);
        WireName.Actor recipient = new WireName.Actor(TO, "/user/r#1", false);
        WireName.Actor sender = new WireName.Actor(FROM, "/user/s#-2", false);
        return Stream.of(
                Arguments.of(
                        new Frame.Letter(FROM, TO, 9, recipient, sender, List.of(), null, false, "hi"),
                        "/user/r#1",
                        "09 01  28 'hi'"),
                Arguments.of(
                        new Frame.Letter(FROM, TO, 0, root, null, List.of(sender), null, true, "hi"),
                        "/user/r",
                        "00 5c  07'/user/r'  01 00 01 00 0c'akka://a@h:1' 0e 0a'/user/s#-2'  28 'hi'"),
                Arguments.of(
                        new Frame.Letter(FROM, TO, 0, recipient, null, List.of(), "/user/r/$$a#5", false, "hi"),
                        "/user/r/$$a#5",
                        "00 30  09'/user/r#1' 00  28 'hi'"),
                Arguments.of(
                        new Frame.Letter(FROM, TO, 0, recipient, null, List.of(), "/temp/ask$a", false, "hi"),
                        "",
                        "00 30  09'/user/r#1' 0b'/temp/ask$a'  28 'hi'"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("shortLetters")
    void aShortLetterIsWholeAgainWithItsHeader(Frame.Letter letter, String destination, String body)
            throws NotSerializableException {
        byte[] bytes = withChecksum("02 0000000000000007 fffffffe " + body);

        assertThat(serializer.toBinary(ShortLetter.of(letter, destination)))
                .inHexadecimal()
                .isEqualTo(bytes);
        ShortLetter read = (ShortLetter) serializer.fromBinary(bytes, "");
        assertThat(read.complete(FROM, TO, destination, "/user/s#-2")).isEqualTo(letter);
        assertThat(List.of(TO, THIRD)).filteredOn(read::isFor).containsExactly(TO);
    }

    private static void assertRefused(byte[] bytes, String why) {
        assertThatThrownBy(() -> serializer.fromBinary(bytes, ""))
                .isInstanceOf(NotSerializableException.class)
                .hasMessageContainingAll("DRL: dropping a frame", why);
    }

    private static byte[] withChecksum(String spelt) {
        byte[] bytes = Golden.bytes(spelt);
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return ByteBuffer.allocate(bytes.length + Integer.BYTES)
                .put(bytes)
                .putInt((int) crc.getValue())
                .array();
    }
}
