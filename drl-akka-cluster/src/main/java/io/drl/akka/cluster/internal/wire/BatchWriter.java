package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;

/** Writes messages one after the other into a batch, in which they share the names of actors and nodes. */
public final class BatchWriter {
    private final Writer out = new Writer();
    private final Naming naming;

    public BatchWriter(Naming naming) {
        this.naming = naming;
    }

    public int size() {
        return out.size();
    }

    public byte[] toBytes() {
        return out.toBytes();
    }

    public void add(NodeMessage message) {
        if (message instanceof NodeMessage.Post post) {
            post(post.target(), post.control());
        } else if (message instanceof NodeMessage.Subscribe subscribe) {
            about(Tag.SUBSCRIBE, subscribe.actor());
        } else if (message instanceof NodeMessage.Unsubscribe unsubscribe) {
            about(Tag.UNSUBSCRIBE, unsubscribe.actor());
        } else if (message instanceof NodeMessage.Follow follow) {
            about(Tag.FOLLOW, follow.actor());
        } else if (message instanceof NodeMessage.Report report) {
            report(report.snapshot());
        } else if (message instanceof NodeMessage.Stopped stopped) {
            about(Tag.STOPPED, stopped.actor());
            out.flag(stopped.collected());
        } else if (message instanceof NodeMessage.Condemn condemn) {
            numbered(Tag.CONDEMN, condemn.verdict());
            members(condemn.members());
        } else if (message instanceof NodeMessage.Propose propose) {
            numbered(Tag.PROPOSE, propose.verdict());
            out.list(propose.voters(), out::node);
            members(propose.members());
            members(propose.spared());
        } else if (message instanceof NodeMessage.Vote vote) {
            numbered(Tag.VOTE, vote.verdict());
            out.flag(vote.frozen());
        } else if (message instanceof NodeMessage.Confirm confirm) {
            out.u8(Tag.CONFIRM);
            out.node(confirm.judge());
            out.unsigned(confirm.verdict());
        } else if (message instanceof NodeMessage.Withdraw withdraw) {
            numbered(Tag.WITHDRAW, withdraw.verdict());
        } else if (message instanceof NodeMessage.Flagged flagged) {
            numbered(Tag.FLAGGED, flagged.verdict());
        } else if (message instanceof NodeMessage.Execute execute) {
            numbered(Tag.EXECUTE, execute.verdict());
        } else if (message instanceof NodeMessage.Watermark watermark) {
            numbered(Tag.WATERMARK, watermark.upTo());
        } else if (message instanceof NodeMessage.Settled settled) {
            settled(settled);
        } else if (message instanceof NodeMessage.Lost lost) {
            lost(lost);
        } else if (message instanceof NodeMessage.Fence fence) {
            out.u8(Tag.FENCE);
            out.node(fence.removed());
        } else if (message instanceof NodeMessage.Fenced fenced) {
            out.u8(Tag.FENCED);
            out.node(fenced.removed());
            out.list(fenced.members(), out::node);
        } else if (message instanceof NodeMessage.FenceBriefly fence) {
            out.u8(Tag.FENCE_BRIEFLY);
            out.node(fence.removed());
        } else if (message instanceof NodeMessage.FencedBriefly fenced) {
            out.u8(Tag.FENCED_BRIEFLY);
            out.node(fenced.removed());
            out.unsigned(fenced.digest());
        } else if (message instanceof NodeMessage.Observing) {
            out.u8(Tag.OBSERVING);
        } else if (message instanceof NodeMessage.Query query) {
            numbered(Tag.QUERY, query.number());
            new InquiryFormat(naming).write(out, query.inquiry());
        } else if (message instanceof NodeMessage.Answer answer) {
            numbered(Tag.ANSWER, answer.number());
            new InquiryFormat(naming).write(out, answer.answer());
        } else if (message instanceof NodeMessage.OfLeases ofLeases) {
            LeaseFormat.write(out, ofLeases);
        } else {
            throw new IllegalArgumentException("No format for " + message);
        }
    }

    private void post(ActorName target, Control control) {
        if (control instanceof Control.Info info) {
            about(Tag.INFO, target);
            counted(info.owner(), info.token());
            copies(info.created());
        } else if (control instanceof Control.Release release) {
            about(Tag.RELEASE, target);
            counted(release.owner(), release.copies());
            out.unsigned(release.sent());
        } else if (control instanceof Control.Grant grant) {
            about(Tag.GRANT, target);
            name(grant.owner());
        } else {
            throw new IllegalArgumentException("A write-off stays on its node: " + control);
        }
    }

    private void report(Snapshot snapshot) {
        about(Tag.REPORT, snapshot.actor());
        out.unsigned(snapshot.version());
        out.flag(snapshot.whole());
        out.flag(snapshot.blocked());
        out.list(snapshot.held(), (Snapshot.Held held) -> {
            counted(held.target(), held.token());
            out.unsigned(held.sent());
        });
        out.list(snapshot.listed(), (Snapshot.Listed listed) -> {
            name(listed.owner());
            out.flag(listed.unreleased());
            out.unsigned(listed.token());
            out.signed(listed.received());
            out.flag(listed.watched());
        });
    }

    private void settled(NodeMessage.Settled settled) {
        numbered(Tag.SETTLED, settled.upTo());
        out.ranges(settled.missing());
    }

    private void lost(NodeMessage.Lost lost) {
        about(Tag.LOST, lost.recipient());
        ActorName counter = lost.counter();
        out.flag(counter != null);
        if (counter != null) {
            name(counter);
        }
        out.unsigned(lost.letters());
        copies(lost.carried());
    }

    private void members(List<NodeMessage.Member> all) {
        out.list(all, (NodeMessage.Member member) -> counted(member.actor(), member.version()));
    }

    private void copies(List<Control.Created> all) {
        out.list(all, (Control.Created created) -> counted(created.owner(), created.copies()));
    }

    private void about(int tag, ActorName actor) {
        out.u8(tag);
        name(actor);
    }

    private void numbered(int tag, long number) {
        out.u8(tag);
        out.unsigned(number);
    }

    private void counted(ActorName actor, long number) {
        name(actor);
        out.unsigned(number);
    }

    private void name(ActorName actor) {
        out.name(naming.toWire(actor));
    }
}
