package io.drl.akka.cluster.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The messages of version 1. A later release must read them, so a failure here calls for a new version. */
class BatchFormatTest {
    private static final NodeId ONE = new NodeId("n1", 7);
    private static final NodeId TWO = new NodeId("n2", -2);
    private static final Map<WireName, ActorName> NAMES = new HashMap<>();

    static final Naming NAMING = new Naming() {
        @Override
        public WireName toWire(ActorName name) {
            return ((Name) name).wire;
        }

        @Override
        public ActorName fromWire(WireName name) {
            return NAMES.computeIfAbsent(name, Name::new);
        }
    };

    private static final ActorName ACTOR = NAMING.fromWire(new WireName.Actor(ONE, "/a#1", false));
    private static final ActorName ROOT = NAMING.fromWire(new WireName.Actor(TWO, "/r#2", true));
    private static final ActorName RELAY = NAMING.fromWire(new WireName.Relay(ONE, TWO));
    private static final ActorName OUTSIDE = NAMING.fromWire(new WireName.Outside());

    /** The first mention of each, before which its node has had none either. */
    private static final String A = " 00 01  00 02'n1' 0e  04'/a#1' ";

    private static final String R = " 00 02  00 02'n2' 03  04'/r#2' ";

    private static final class Name extends ActorName {
        final WireName wire;

        Name(WireName wire) {
            super(0);
            this.wire = wire;
        }

        @Override
        public boolean isRoot() {
            return wire instanceof WireName.Actor actor && actor.root();
        }

        @Override
        public boolean isStopped() {
            return false;
        }

        @Override
        public String toString() {
            return wire.toString();
        }
    }

    static Stream<Arguments> messages() {
        List<Control.Created> copies = List.of(new Control.Created(RELAY, 2), new Control.Created(OUTSIDE, 1));
        Snapshot snapshot = new Snapshot(
                ACTOR,
                3,
                true,
                false,
                List.of(new Snapshot.Held(ROOT, 4, 5)),
                List.of(new Snapshot.Listed(ROOT, true, 6, -1, false)));
        Inquiry inquiry = new Inquiry(List.of(ACTOR), List.of(new Inquiry.Hold(ROOT, ACTOR)));
        Inquiry.Portrait portrait = new Inquiry.Portrait(
                ACTOR, "B", Inquiry.Fate.CONDEMNED, List.of("c"), List.of("p"), List.of(new Inquiry.Owner(ROOT, true)));
        return Stream.of(
                golden(new NodeMessage.Observing(), "10"),
                golden(new NodeMessage.Post(ACTOR, new Control.Grant(ROOT)), "13" + A + R),
                golden(new NodeMessage.Issued(300), "14 ac 02"),
                golden(
                        new NodeMessage.Returned(
                                List.of(new NodeMessage.Range(1, 3)), List.of(new NodeMessage.Range(5, 5))),
                        "15  01 01 03  01 05 05"),
                golden(new NodeMessage.Unclaimed(List.of(new NodeMessage.Range(2, 4))), "16  01 02 04"),
                golden(new NodeMessage.Hold(7, "/a#1"), "17 07 04'/a#1'"),
                golden(new NodeMessage.Held(7), "18 07"),
                golden(new NodeMessage.Orphaned(TWO, "/a#1"), "19  00 02'n2' 03  04'/a#1'"),
                golden(new NodeMessage.Escaped("/a#1", Escape.JOURNAL, "n2"), "1a 04'/a#1' 07'JOURNAL' 02'n2'"),
                golden(new NodeMessage.Query(5, inquiry), "11 05  01" + A + "01" + R + "01"),
                golden(
                        new NodeMessage.Answer(5, new Inquiry.Answer(List.of(portrait), List.of("in x"))),
                        "12 05  01" + A + "01'B' 02  01 01'c'  01 01'p'  01" + R + "01  01 04'in x'"),
                golden(
                        new NodeMessage.Post(ACTOR, new Control.Info(ROOT, 9, copies)),
                        "01" + A + R + "09  02  00 03 01 02 02  00 04 01"),
                golden(new NodeMessage.Post(ACTOR, new Control.Release(ROOT, 2, 300)), "02" + A + R + "02 ac02"),
                fate(Inquiry.Fate.ALIVE, "00"),
                fate(Inquiry.Fate.COLLECTABLE, "01"),
                fate(Inquiry.Fate.STOPPED, "03"),
                golden(new NodeMessage.Subscribe(ACTOR), "03" + A),
                golden(new NodeMessage.Unsubscribe(ACTOR), "04" + A),
                golden(new NodeMessage.Follow(ROOT), "05" + R),
                golden(new NodeMessage.Report(snapshot), "06" + A + "03 01 00  01" + R + "04 05  01 02 01 06 01 00"),
                golden(new NodeMessage.Stopped(ACTOR, true), "07" + A + "01"),
                golden(new NodeMessage.Condemn(5, List.of(new NodeMessage.Member(ACTOR, 3))), "08 05 01" + A + "03"),
                golden(
                        new NodeMessage.Propose(
                                5,
                                List.of(TWO),
                                List.of(new NodeMessage.Member(ACTOR, 3)),
                                List.of(new NodeMessage.Member(ACTOR, 4))),
                        "1b 05  01 00 02'n2' 03  01" + A + "03  01 01 04"),
                golden(new NodeMessage.Vote(5, true), "1c 05 01"),
                golden(new NodeMessage.Confirm(ONE, 5), "1d 00 02'n1' 0e  05"),
                golden(new NodeMessage.Withdraw(5), "1e 05"),
                golden(new NodeMessage.Flagged(5), "09 05"),
                golden(new NodeMessage.Execute(5), "0a 05"),
                golden(new NodeMessage.Watermark(Long.MAX_VALUE), "0b ffffffffffffffff7f"),
                golden(new NodeMessage.Settled(9, List.of(new NodeMessage.Range(2, 4))), "0c 09 01 02 04"),
                golden(
                        new NodeMessage.Lost(ACTOR, ROOT, 3, List.of(new Control.Created(ACTOR, 2))),
                        "0d" + A + "01" + R + "03  01 01 02"),
                golden(new NodeMessage.Lost(ROOT, null, 1, List.of()), "0d" + R + "00 01 00"),
                golden(new NodeMessage.FenceBriefly(ONE), "1f 00 02'n1' 0e"),
                golden(new NodeMessage.FencedBriefly(ONE, -1), "20 00 02'n1' 0e  ffffffffffffffffff01"),
                golden(new NodeMessage.Fence(ONE), "0e 00 02'n1' 0e"),
                golden(new NodeMessage.Fenced(ONE, List.of(TWO)), "0f 00 02'n1' 0e  01 00 02'n2' 03"));
    }

    private static Arguments fate(Inquiry.Fate fate, String code) {
        Inquiry.Portrait portrait = new Inquiry.Portrait(ACTOR, "", fate, List.of(), List.of(), List.of());
        return golden(
                new NodeMessage.Answer(5, new Inquiry.Answer(List.of(portrait), List.of())),
                "12 05  01" + A + "00" + code + "00 00 00  00");
    }

    private static Arguments golden(NodeMessage message, String spelt) {
        return Arguments.of(message, Golden.bytes(spelt));
    }

    @Test
    void everyKindOfMessageIsPinned() {
        assertThat(messages().<Class<?>>map(golden -> golden.get()[0].getClass()))
                .hasSameElementsAs(Stream.of(NodeMessage.class, NodeMessage.OfLeases.class)
                        .flatMap(type -> Stream.of(type.getPermittedSubclasses()))
                        .filter(Class::isRecord)
                        .toList());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("messages")
    void isWrittenAndRead(NodeMessage message, byte[] bytes) {
        assertBatch(List.of(message), bytes);
    }

    @Test
    void theMessagesOfABatchShareNamesAndNodes() {
        assertBatch(
                List.of(new NodeMessage.Subscribe(ACTOR), new NodeMessage.Follow(ACTOR), new NodeMessage.Fence(ONE)),
                Golden.bytes("03" + A + "05 01  0e 01"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("messages")
    void everyTruncationIsRefused(NodeMessage message, byte[] bytes) {
        for (int length = 1; length < bytes.length; length++) {
            byte[] start = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> BatchReader.read(start, NAMING)).isInstanceOf(MalformedException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"09 05  7f, unknown tag 127", "03 00 05, unknown kind", "03 01, has not given"})
    void whatThisReleaseCannotReadIsRefused(String spelt, String why) {
        assertThatThrownBy(() -> BatchReader.read(Golden.bytes(spelt), NAMING))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(why);
    }

    private static void assertBatch(List<NodeMessage> messages, byte[] bytes) {
        BatchWriter writer = new BatchWriter(NAMING);
        messages.forEach(writer::add);
        assertThat(writer.toBytes()).inHexadecimal().isEqualTo(bytes);
        assertThat(BatchReader.read(bytes, NAMING)).isEqualTo(messages);
    }
}
