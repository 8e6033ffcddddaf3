package io.drl.akka.cluster.internal.runtime;

import akka.actor.ActorRef;
import akka.cluster.Cluster;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.runtime.Collector;
import io.drl.akka.internal.runtime.LocalActor;
import io.drl.akka.internal.runtime.Mode;
import io.drl.akka.internal.runtime.PeerState;
import io.drl.akka.internal.runtime.Peers;
import io.drl.akka.internal.runtime.Problems;
import io.drl.akka.internal.runtime.Target;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Ties one actor system's collector to its cluster. */
public final class ClusterNode implements Peers {
    private final Collector collector;
    private final ClusterSettings settings;
    private final NodeId self;
    private final ConcurrentMap<NodeId, Peer> peers = new ConcurrentHashMap<>();
    private final Names names = new Names(this);
    private final Letters letters = new Letters(this);
    private final Inquiries inquiries = new Inquiries(this);
    private final PeerHealth health = new PeerHealth(this);
    private final Node protocol;
    private final Connections connections;
    private final Membership membership;

    /** Whether the aggregator is bound to call {@link #step} soon. */
    private final AtomicBoolean awake = new AtomicBoolean();

    private final AtomicBoolean following = new AtomicBoolean();

    private volatile @Nullable ActorRef gateway;

    /** The service that the core looks up. */
    public static final class Service implements Peers.Provider {
        @Override
        public Peers create(Collector collector) {
            return new ClusterNode(collector);
        }
    }

    private ClusterNode(Collector collector) {
        this.collector = collector;
        settings = ClusterSettings.from(collector.system().settings().config());
        Cluster cluster = Cluster.get(collector.system().classicSystem());
        self = Membership.id(cluster.selfUniqueAddress());
        protocol = new Node(new AkkaHost(this), settings.limits(), System.nanoTime());
        connections = new Connections(this, protocol);
        membership = new Membership(this, cluster, protocol);
    }

    @Override
    public void start() {
        gateway = Listener.register(collector.system(), Gateway.NAME, new Gateway(this));
        if (mode() != Mode.OFF) {
            followMembership();
        }
    }

    /** A node that is off needs its members, and so the aggregator's thread, only once another collector calls. */
    void followMembership() {
        if (!following.get() && following.compareAndSet(false, true)) {
            membership.start();
        }
    }

    @Override
    public <T> Target<T> root(ActorRef remote) {
        return new Unaccounted.RootRef<>(this, remote);
    }

    @Override
    public void reported(Snapshot snapshot) {
        protocol.reported(snapshot);
    }

    @Override
    public void stopped(LocalActor<?> actor) {
        protocol.stopped(actor);
    }

    @Override
    public void condemned(List<ActorName> members) {
        protocol.condemned(members);
    }

    @Override
    public void shardReplaced() {
        protocol.shardReplaced();
    }

    @Override
    public long step() {
        awake.set(false);
        long now = System.nanoTime();
        long delay = membership.step(now);
        delay = Math.min(delay, protocol.step(now));
        delay = Math.min(delay, connections.step(now));
        health.setAwaited(protocol.awaitedForRecovery());
        return delay;
    }

    @Override
    public boolean isSettled() {
        return protocol.isSettled() && connections.isIdle();
    }

    @Override
    public List<PeerState> states() {
        return health.states(peers.values());
    }

    @Override
    public String home(ActorName remote) {
        return remote instanceof RemoteActor<?> actor ? actor.peer().id().toString() : "";
    }

    @Override
    public @Nullable String trouble(ActorName owner) {
        return health.trouble(owner);
    }

    @Override
    public CompletableFuture<Inquiry.Answer> ask(ActorName remote, Inquiry inquiry) {
        return inquiries.ask((RemoteActor<?>) remote, inquiry);
    }

    /** Has {@link #step} called by the aggregator's next tick. Any thread may call this. */
    void wake() {
        if (!awake.get() && awake.compareAndSet(false, true)) {
            collector.aggregator().execute(() -> {});
        }
    }

    /** Runs a task on the aggregator's thread at once. Any thread may call this. */
    void onAggregator(Runnable task) {
        collector.aggregator().execute(task);
        collector.aggregator().hurry();
    }

    /** Notes that a peer's queue is no longer empty. Any thread may call this. */
    void hasOutput(Peer peer) {
        collector.aggregator().execute(() -> connections.to(peer));
    }

    void abandon(Peer peer) {
        Problems.LOG.error(
                "DRL: more than drl.cluster.max-buffered-controls = {} messages wait for {}, which does not answer."
                        + " They are dropped, and garbage that involves both nodes stays until one of them is removed.",
                settings.maxBufferedControls(),
                peer.id());
        peer.abandon();
        link(peer).out().abandon();
    }

    Peer peer(NodeId id) {
        Peer peer = peers.get(id);
        return peer != null ? peer : peers.computeIfAbsent(id, key -> new Peer(this, key));
    }

    Relay relay(NodeId origin, NodeId home) {
        return peer(home).relayFrom(peer(origin));
    }

    Node.Link link(Peer peer) {
        return protocol.link(peer.id());
    }

    Collector collector() {
        return collector;
    }

    ClusterSettings settings() {
        return settings;
    }

    NodeId self() {
        return self;
    }

    Mode mode() {
        return collector.settings().mode();
    }

    Inquiries inquiries() {
        return inquiries;
    }

    Names names() {
        return names;
    }

    Letters letters() {
        return letters;
    }

    Connections connections() {
        return connections;
    }

    Membership membership() {
        return membership;
    }

    ActorRef gateway() {
        return Objects.requireNonNull(gateway);
    }
}
