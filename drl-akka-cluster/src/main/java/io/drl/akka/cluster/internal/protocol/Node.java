package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One node's part in the protocol between nodes. There is no leader and no round that needs every node, except to
 * write off a removed one. The aggregator's thread calls it, apart from {@link #link} and what that gives.
 */
public final class Node {
    /** It is about no letter, so it changes nothing. */
    private static final NodeMessage PROBE = new NodeMessage.Watermark(0);

    private final Host host;
    private final Limits limits;
    private final Publisher publisher;
    private final Subscriber subscriber;
    private final Verdicts verdicts;
    private final Recovery recovery;
    private final Map<NodeId, Link> links = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Link closed;
    private long lastFlush;
    private long lastWatermark;
    private long lastTidy;
    private long lastProbe;

    /** The letters to and from one other node. */
    public record Link(Outbound out, Inbound in) {}

    public Node(Host host, Limits limits, long now) {
        this.host = host;
        this.limits = limits;
        publisher = new Publisher(host);
        subscriber = new Subscriber(host);
        verdicts = new Verdicts(host, new Freezer(host, publisher));
        recovery = new Recovery(host, this::fence, verdicts::writtenOff);
        closed = newLink(host.self());
        close(closed);
        lastFlush = now;
        lastWatermark = now;
        lastTidy = now;
        lastProbe = now;
    }

    /** The link to a node. Any thread may call this. After using it, see that {@link #step} runs. */
    public Link link(NodeId peer) {
        return links.computeIfAbsent(peer, this::newLink);
    }

    private Link newLink(NodeId peer) {
        return new Link(new Outbound(host, peer, limits), new Inbound(host, peer));
    }

    /**
     * A node, maybe this one, is a member of the cluster.
     *
     * @param established whether it has been admitted, so that the other members have heard of it
     */
    public void joined(NodeId node, boolean established) {
        recovery.joined(node);
        if (established && !node.equals(host.self())) {
            link(node).out().establish();
        }
    }

    /** A member has turned out to run no collector. */
    public void absent(NodeId node) {
        recovery.absent(node);
    }

    /** A node has been heard from, so it does run a collector. */
    public void present(NodeId node) {
        recovery.present(node);
        dealWith(node);
    }

    /** The cluster has removed another node. Being unreachable is not that. */
    public void removed(NodeId node) {
        recovery.removed(node);
    }

    /** This node is leaving or has been downed. It writes off nothing from now on. */
    public void leaving() {
        recovery.leaving();
    }

    /** The shard has taken a local actor's snapshot. */
    public void reported(Snapshot snapshot) {
        publisher.reported(snapshot);
        for (Snapshot.Listed listed : snapshot.listed()) {
            recovery.listed(listed.owner());
            if (listed.owner().isRemote()) {
                listedRemote(snapshot.actor(), listed);
            }
        }
    }

    private void listedRemote(ActorName local, Snapshot.Listed listed) {
        NodeId home = host.home(listed.owner());
        NodeId origin = host.origin(listed.owner());
        dealWith(home);
        if (origin != null) {
            dealWith(origin);
        }
        if (!recovery.isRemoved(home)) {
            subscriber.listed(local, listed);
        }
    }

    // Having a link is what gets a stranger probed.
    private void dealWith(NodeId node) {
        if (recovery.isStranger(node)) {
            links.computeIfAbsent(node, this::newLink);
        }
    }

    /** A local actor has stopped and sent its last controls. */
    public void stopped(ActorName actor) {
        publisher.stopped(actor);
    }

    /** The shard has found a set that spans nodes. This is its {@link io.drl.akka.internal.protocol.Shard.Proposer}. */
    public List<ActorName> propose(List<ActorName> members, List<ActorName> spared) {
        return verdicts.propose(members, spared);
    }

    /** The aggregator has a new, empty shard, and has asked its actors for whole snapshots. */
    public void shardReplaced() {
        subscriber.shardReplaced();
    }

    public void receive(NodeId from, NodeMessage message) {
        if (recovery.isRemoved(from)) {
            return;
        }
        if (message instanceof NodeMessage.Post post) {
            host.post(post.target(), post.control());
        } else if (message instanceof NodeMessage.Subscribe subscribe) {
            publisher.subscribe(from, subscribe.actor());
        } else if (message instanceof NodeMessage.Unsubscribe unsubscribe) {
            publisher.unsubscribe(from, unsubscribe.actor());
        } else if (message instanceof NodeMessage.Follow follow) {
            publisher.follow(from, follow.actor());
        } else if (message instanceof NodeMessage.Report report) {
            subscriber.report(report.snapshot());
        } else if (message instanceof NodeMessage.Stopped stopped) {
            subscriber.stopped(stopped.actor(), stopped.collected());
        } else if (message instanceof NodeMessage.Propose propose) {
            verdicts.proposed(from, propose);
        } else if (message instanceof NodeMessage.Vote vote) {
            verdicts.voted(from, vote);
        } else if (message instanceof NodeMessage.Confirm confirm) {
            verdicts.confirmed(from, confirm);
        } else if (message instanceof NodeMessage.Withdraw withdraw) {
            verdicts.withdrawn(from, withdraw.verdict());
        } else if (message instanceof NodeMessage.Condemn condemn) {
            verdicts.condemn(from, condemn);
        } else if (message instanceof NodeMessage.Flagged flagged) {
            verdicts.flagged(from, flagged.verdict());
        } else if (message instanceof NodeMessage.Execute execute) {
            verdicts.execute(from, execute.verdict());
        } else if (message instanceof NodeMessage.Watermark watermark) {
            host.send(from, link(from).in().settle(watermark.upTo()));
        } else if (message instanceof NodeMessage.Settled settled) {
            link(from).out().settled(settled);
        } else if (message instanceof NodeMessage.Lost lost) {
            link(from).in().lost(lost);
        } else if (message instanceof NodeMessage.Fence fence) {
            recovery.fence(from, fence.removed(), true);
        } else if (message instanceof NodeMessage.FenceBriefly fence) {
            recovery.fence(from, fence.removed(), false);
        } else if (message instanceof NodeMessage.FencedBriefly fenced) {
            recovery.fenced(from, fenced);
        } else if (message instanceof NodeMessage.Fenced fenced) {
            recovery.fenced(from, fenced);
        }
    }

    /**
     * Does what is due. Call it after every scan and event.
     *
     * @return how long until it should be called even if nothing happens, or {@link Long#MAX_VALUE}
     */
    public long step(long now) {
        List<Link> open = openLinks();
        if (now - lastFlush >= limits.relayInterval()) {
            lastFlush = now;
            open.forEach(link -> link.in().flush());
        }
        if (now - lastWatermark >= limits.watermarkInterval()) {
            lastWatermark = now;
            open.forEach(link -> link.out().tick());
        }
        if (now - lastTidy >= limits.tidyInterval()) {
            lastTidy = now;
            subscriber.tidy();
        }
        host.forEachOpenAccount(this::dealWith);
        recovery.reviewLeases();
        verdicts.resume();
        publisher.catchUp();
        subscriber.ask();
        return Math.min(probeStrangers(now), untilDue(open, now));
    }

    /**
     * A node that was removed before we joined can still own our refobs, and we will never see its removal. The host looks
     * for such nodes among those that it has something to send.
     */
    private long probeStrangers(long now) {
        List<NodeId> strangers;
        synchronized (links) {
            strangers = links.keySet().stream().filter(recovery::isStranger).toList();
        }
        if (strangers.isEmpty()) {
            return Long.MAX_VALUE;
        }
        if (now - lastProbe >= limits.probeInterval()) {
            lastProbe = now;
            strangers.stream().filter(node -> !host.isStalled(node)).forEach(node -> host.send(node, PROBE));
        }
        return Math.max(1, lastProbe + limits.probeInterval() - now);
    }

    private long untilDue(List<Link> open, long now) {
        if (!open.stream().allMatch(link -> link.in().isSettled())) {
            return Math.max(1, lastFlush + limits.relayInterval() - now);
        }
        // Nothing tells us when a node is no longer stalled, so we keep looking.
        if (publisher.isBehind() || !open.stream().allMatch(link -> link.out().isSettled())) {
            return Math.max(1, lastWatermark + limits.watermarkInterval() - now);
        }
        return subscriber.needsTidying() ? Math.max(1, lastTidy + limits.tidyInterval() - now) : Long.MAX_VALUE;
    }

    /** Whether a verdict or a relay has work left that can lead to a collection. */
    public boolean isSettled() {
        return verdicts.isSettled()
                && openLinks().stream().allMatch(link -> link.in().isSettled());
    }

    /** The nodes whose answer the write-off of a removed node is waiting for. */
    public Set<NodeId> awaitedForRecovery() {
        return recovery.awaited();
    }

    /** How many actors this node hears of or tells of. */
    public int subscriptions() {
        return publisher.size() + subscriber.size();
    }

    private List<Link> openLinks() {
        synchronized (links) {
            return links.values().stream().filter(link -> !link.equals(closed)).toList();
        }
    }

    private void fence(NodeId node) {
        Link link = links.put(node, closed);
        if (link != null) {
            close(link);
        }
        host.fenced(node);
        publisher.removed(node);
        subscriber.removed(node);
        verdicts.removed(node);
        verdicts.inDoubt(node).forEach(recovery::require);
    }

    private static void close(Link link) {
        link.out().close();
        link.in().fence();
    }
}
