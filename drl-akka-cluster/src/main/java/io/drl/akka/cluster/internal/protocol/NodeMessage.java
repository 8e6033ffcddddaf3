package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Escape;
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

    /**
     * These actors of the receiving node are in a finalized set. It is to freeze the members and {@link Vote}.
     *
     * @param voters all the nodes that get this proposal, each of which can read the messages that follow from it
     * @param spared actors that must not have changed either, but go on running
     */
    record Propose(long verdict, List<NodeId> voters, List<Member> members, List<Member> spared)
            implements NodeMessage {}

    /** Whether the sender has frozen its members. If it has, they stay so until it learns the outcome. */
    record Vote(long verdict, boolean frozen) implements NodeMessage {}

    /** Every node has frozen its members, so the receiver is to flag them. Voters pass it on if the judge is removed. */
    record Confirm(NodeId judge, long verdict) implements NodeMessage {}

    /** The verdict has failed, so the receiver is to thaw its members. */
    record Withdraw(long verdict) implements NodeMessage {}

    /** In place of a proposal, if release 0.1.0 is involved: the receiver is to flag these members with no vote. */
    record Condemn(long verdict, List<Member> members) implements NodeMessage {}

    /** An actor, and the version of the snapshot that it was judged by. */
    record Member(ActorName actor, long version) {
        public static List<ActorName> actors(List<Member> members) {
            return members.stream().map(Member::actor).toList();
        }
    }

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

    /** As {@link Fence}, but asks for {@link FencedBriefly}. Release 0.1.0 cannot read it. */
    record FenceBriefly(NodeId removed) implements NodeMessage {}

    /** As {@link Fenced}, with a digest in place of the members. */
    record FencedBriefly(NodeId removed, long digest) implements NodeMessage {}

    /** The sender only observes. It comes before any of its {@link Report}s. */
    record Observing() implements NodeMessage {}

    /** Asks about the receiver's actors, for a report. */
    record Query(long number, Inquiry inquiry) implements NodeMessage {}

    record Answer(long number, Inquiry.Answer answer) implements NodeMessage {}

    /** About the leases of plain references. These go only to a node that has said that it counts them. */
    sealed interface OfLeases extends NodeMessage {}

    /** Every message with a ticket up to this number has been delivered, or never will be. */
    record Issued(long upTo) implements OfLeases {}

    /** The sender needs these tickets and holds no longer, and what it sent through them has been delivered. */
    record Returned(List<Range> tickets, List<Range> holds) implements OfLeases {}

    /** These tickets came, or may have, with no reference that the sender can follow. */
    record Unclaimed(List<Range> tickets) implements OfLeases {}

    /** The sender has a reference to the receiver's actor at this path, until it returns the hold with this number. */
    record Hold(long number, String path) implements OfLeases {}

    record Held(long number) implements OfLeases {}

    /** A removed node had a reference to this actor from the sender. The receiver is to keep it until its write-off. */
    record Orphaned(NodeId holder, String path) implements OfLeases {}

    /** A reference to this actor has gone where no lease can follow, on or to the node at that address. */
    record Escaped(String path, Escape escape, String address) implements OfLeases {}
}
