package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.ArrayList;
import java.util.List;

/** Reads what {@link BatchWriter} wrote. */
public final class BatchReader {
    private final Reader in;
    private final Naming naming;

    private BatchReader(byte[] batch, Naming naming) {
        this.in = new Reader(batch, batch.length);
        this.naming = naming;
    }

    /**
     * All the messages of a batch.
     *
     * @throws MalformedException if it cannot read them all
     */
    public static List<NodeMessage> read(byte[] batch, Naming naming) {
        BatchReader reader = new BatchReader(batch, naming);
        List<NodeMessage> messages = new ArrayList<>();
        while (reader.in.hasMore()) {
            messages.add(reader.next());
        }
        return messages;
    }

    private NodeMessage next() {
        int tag = in.u8();
        return switch (tag) {
            case Tag.INFO -> new NodeMessage.Post(name(), new Control.Info(name(), in.unsigned(), copies()));
            case Tag.RELEASE -> new NodeMessage.Post(name(), new Control.Release(name(), in.unsigned(), in.unsigned()));
            case Tag.SUBSCRIBE -> new NodeMessage.Subscribe(name());
            case Tag.UNSUBSCRIBE -> new NodeMessage.Unsubscribe(name());
            case Tag.FOLLOW -> new NodeMessage.Follow(name());
            case Tag.REPORT -> new NodeMessage.Report(snapshot());
            case Tag.STOPPED -> new NodeMessage.Stopped(name(), in.flag());
            case Tag.PROPOSE -> new NodeMessage.Propose(in.unsigned(), in.list(in::node), members(), members());
            case Tag.VOTE -> new NodeMessage.Vote(in.unsigned(), in.flag());
            case Tag.CONFIRM -> new NodeMessage.Confirm(in.node(), in.unsigned());
            case Tag.WITHDRAW -> new NodeMessage.Withdraw(in.unsigned());
            case Tag.CONDEMN -> new NodeMessage.Condemn(in.unsigned(), members());
            case Tag.FLAGGED -> new NodeMessage.Flagged(in.unsigned());
            case Tag.EXECUTE -> new NodeMessage.Execute(in.unsigned());
            case Tag.WATERMARK -> new NodeMessage.Watermark(in.unsigned());
            case Tag.SETTLED -> new NodeMessage.Settled(in.unsigned(), in.ranges());
            case Tag.LOST -> new NodeMessage.Lost(name(), in.flag() ? name() : null, in.unsigned(), copies());
            case Tag.FENCE -> new NodeMessage.Fence(in.node());
            case Tag.FENCED -> new NodeMessage.Fenced(in.node(), in.list(in::node));
            case Tag.FENCE_BRIEFLY -> new NodeMessage.FenceBriefly(in.node());
            case Tag.FENCED_BRIEFLY -> new NodeMessage.FencedBriefly(in.node(), in.unsigned());
            case Tag.OBSERVING -> new NodeMessage.Observing();
            case Tag.QUERY -> new NodeMessage.Query(in.unsigned(), new InquiryFormat(naming).readInquiry(in));
            case Tag.ANSWER -> new NodeMessage.Answer(in.unsigned(), new InquiryFormat(naming).readAnswer(in));
            case Tag.GRANT -> new NodeMessage.Post(name(), new Control.Grant(name()));
            default -> LeaseFormat.read(in, tag);
        };
    }

    private Snapshot snapshot() {
        return new Snapshot(
                name(),
                in.unsigned(),
                in.flag(),
                in.flag(),
                in.list(() -> new Snapshot.Held(name(), in.unsigned(), in.unsigned())),
                in.list(() -> new Snapshot.Listed(name(), in.flag(), in.unsigned(), in.signed(), in.flag())));
    }

    private List<NodeMessage.Member> members() {
        return in.list(() -> new NodeMessage.Member(name(), in.unsigned()));
    }

    private List<Control.Created> copies() {
        return in.list(() -> new Control.Created(name(), in.unsigned()));
    }

    private ActorName name() {
        return naming.fromWire(in.name());
    }
}
