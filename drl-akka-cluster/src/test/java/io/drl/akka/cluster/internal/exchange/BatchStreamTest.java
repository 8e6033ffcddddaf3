package io.drl.akka.cluster.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.wire.BatchWriter;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.settings.Mode;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BatchStreamTest {
    private static final NodeId HERE = new NodeId("akka://test@127.0.0.1:1", 1);
    private static final NodeId THERE = new NodeId("akka://test@127.0.0.1:2", 2);

    private boolean heapFull = true;

    private final Naming names = new Naming() {
        @Override
        public WireName toWire(ActorName name) {
            return new WireName.Actor(HERE, "/user/a#1", false);
        }

        @Override
        public ActorName fromWire(WireName name) {
            if (heapFull) {
                throw new OutOfMemoryError("on purpose");
            }
            return ActorName.OUTSIDE;
        }
    };

    @Test
    void aBatchThatThereWasNoMemoryToReadIsTakenWhenItsLastChunkComesAgain() {
        NodeMessage message = new NodeMessage.Follow(ActorName.OUTSIDE);
        BatchWriter batch = new BatchWriter(names);
        batch.add(message);
        byte[] bytes = batch.toBytes();
        Frame.Chunk first = new Frame.Chunk(THERE, HERE, 1, false, Arrays.copyOf(bytes, 2));
        Frame.Chunk last = new Frame.Chunk(THERE, HERE, 2, true, Arrays.copyOfRange(bytes, 2, bytes.length));
        BatchStream stream = new BatchStream(
                HERE, new KnownPeers(HERE, null, peer -> {}).get(THERE), Mode.COLLECT, names, null, new Counters());

        assertThat(stream.receive(first)).isEmpty();
        assertThatThrownBy(() -> stream.receive(last)).isInstanceOf(OutOfMemoryError.class);
        heapFull = false;
        assertThat(stream.receive(last)).containsExactly(message);
        assertThat(stream.receive(last)).isEmpty();
    }
}
