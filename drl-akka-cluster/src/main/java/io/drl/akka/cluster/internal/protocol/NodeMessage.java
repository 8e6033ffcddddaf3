package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one node's collector tells another's. These arrive exactly once and in order, unless a node is removed. */
public sealed interface NodeMessage {
    /** An Info or Release for an actor on the receiving node. */
    record Post(ActorName target, Control control) implements NodeMessage {}

    /** Asks for an actor's whole snapshot, its changes from then on, and its {@link Stopped}. */
    record Subscribe(ActorName actor) implements NodeMessage {}

    record Unsubscribe(ActorName actor) implements NodeMessage {}

    /** Asks for an actor's {@link Stopped} alone. */
    record Follow(ActorName actor) implements NodeMessage {}

    record Report(Snapshot snapshot) implements NodeMessage {}

    /** The actor has stopped, and its last controls precede this. */
    record Stopped(ActorName actor, boolean collected) implements NodeMessage {}

    /** These actors of the receiving node are in a finalized set. It is to flag them, and wait for {@link Execute}. */
    record Condemn(long verdict, List<Member> members) implements NodeMessage {}

    /** An actor, and the version of the snapshot that it was judged by. */
    record Member(ActorName actor, long version) {}

    record Flagged(long verdict) implements NodeMessage {}

    record Execute(long verdict) implements NodeMessage {}

    /** Every letter up to this number has been sent. */
    record Watermark(long upTo) implements NodeMessage {}

    /** Of the letters up to this number, those in the ranges have not come and will be refused. */
    record Settled(long upTo, List<Range> missing) implements NodeMessage {}

    /** Letter numbers, both ends included. */
    record Range(long first, long last) {}

    /**
     * What was in letters that will never be delivered.
     *
     * @param counter the owner that counted them, if one did
     * @param carried the targets of the refobs in them, each with a number of copies
     */
    record Lost(ActorName recipient, @Nullable ActorName counter, long letters, List<Control.Created> carried)
            implements NodeMessage {}

    /** Asks for {@link Fenced} once the receiver too knows that this node is removed. */
    record Fence(NodeId removed) implements NodeMessage {}

    /**
     * The sender takes nothing more from that node, and its Infos for all that it did take precede this.
     *
     * @param members the nodes that the sender knows to be in the cluster
     */
    record Fenced(NodeId removed, List<NodeId> members) implements NodeMessage {}

    /** The sender only observes. It comes before any of its {@link Report}s. */
    record Observing() implements NodeMessage {}

    /** Asks about the receiver's actors, for a report. */
    record Query(long number, Inquiry inquiry) implements NodeMessage {}

    record Answer(long number, Inquiry.Answer answer) implements NodeMessage {}
}
