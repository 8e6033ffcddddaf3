package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.Host;
import io.drl.akka.cluster.internal.protocol.Limits;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.Shard;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run of one node: its aggregator, and the protocol's host. */
final class SimNode implements Host {
    final Cluster cluster;
    final int index;
    final NodeId id;
    final Names names = new Names(this);
    final Node protocol;
    final SimLedger ledger;
    final Heap heap;
    final List<SimActor> actors = new ArrayList<>();
    private final Log log;
    private final Map<SimNode, Connection> connections = new LinkedHashMap<>();

    /** The side queues of all its actors, oldest first. */
    private final List<Notice> notices = new ArrayList<>();

    private final Queue<Snapshot> snapshots = new ArrayDeque<>();
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private Shard shard = new Shard(this);
    private Node unfenced;

    /** When the aggregator runs next. As in the runtime, only an event or the delay that it was given wakes it. */
    long due = Long.MAX_VALUE;

    boolean crashed;
    boolean leaving;
    boolean removed;

    /** Whether the others take it for a node of release 0.1.0. */
    boolean released;

    int controlsSent;

    private record Notice(SimActor target, Consumer<Knowledge> change) {}

    SimNode(Cluster cluster, int index, String address) {
        this.cluster = cluster;
        this.log = cluster.log;
        this.index = index;
        this.id = new NodeId(address, index);
        this.protocol = newProtocol();
        this.ledger = new SimLedger(this);
        this.heap = new Heap(this);
    }

    private Node newProtocol() {
        return new Node(this, new Limits(cluster.letterLimit, 2, 6, 20, 12), cluster.now);
    }

    /** For {@link Sabotage#NO_FENCE}: links that nobody ever fences. */
    Node unfenced() {
        if (unfenced == null) {
            unfenced = newProtocol();
        }
        return unfenced;
    }

    SimActor root() {
        return actors.get(0);
    }

    Connection connection(SimNode peer) {
        return connections.computeIfAbsent(peer, key -> new Connection(this, key));
    }

    void wake() {
        due = Math.min(due, cluster.now);
    }

    /** Has the aggregator run a task in its next step. */
    void later(Runnable task) {
        tasks.add(task);
        wake();
    }

    void notify(SimActor local, Consumer<Knowledge> change) {
        notices.add(new Notice(local, change));
    }

    /** Applies an actor's side queue, or only its oldest entry. */
    void applyNotices(SimActor actor, boolean all) {
        for (int i = 0; i < notices.size() && !cluster.isFrozen(actor); i++) {
            if (notices.get(i).target() == actor) {
                Notice notice = notices.remove(i--);
                if (actor.takesMessages()) {
                    notice.change().accept(actor.knowledge());
                    actor.dirty = true;
                }
                if (!all) {
                    return;
                }
            }
        }
    }

    boolean hasNotices(SimActor actor) {
        for (Notice notice : notices) {
            if (notice.target() == actor) {
                return true;
            }
        }
        return false;
    }

    /** Traces an actor and takes its snapshot. */
    void visit(SimActor actor) {
        if (cluster.isFrozen(actor)) {
            return;
        }
        cluster.sweep(actor);
        actor.anchors.forEach(target -> cluster.judge.edge(actor, target));
        boolean blocked = !actor.pinned && !heap.keeps(actor) && !cluster.hasMail(actor);
        Snapshot snapshot = actor.knowledge().snapshot(blocked, actor.askedForWhole, this);
        log.add(actor, "takes", snapshot);
        actor.dirty = false;
        actor.askedForWhole = false;
        if (!actor.isRoot()) {
            snapshots.add(snapshot);
            wake();
        }
    }

    void gone(SimActor actor) {
        shard.stopped(actor);
        protocol.stopped(actor);
        wake();
    }

    void receive(SimNode from, NodeMessage theirs) {
        NodeMessage message = names.read(theirs);
        log.add(this, "gets from", from, message);
        log.cover(ClusterEvent.UNSUBSCRIBED, message instanceof NodeMessage.Unsubscribe);
        log.cover(ClusterEvent.MEMBER_LIST_SENT, message instanceof NodeMessage.Fenced);
        log.cover(ClusterEvent.LOSS_SETTLED, message instanceof NodeMessage.Lost);
        if (message instanceof NodeMessage.Watermark watermark) {
            cluster.letters.overtaken(from, this, watermark.upTo());
        }
        log.cover(ClusterEvent.FREEZING_REFUSED, message instanceof NodeMessage.Vote vote && !vote.frozen());
        log.cover(
                ClusterEvent.CONFIRMED_WITHOUT_THE_JUDGE,
                message instanceof NodeMessage.Confirm confirm
                        && !confirm.judge().equals(from.id));
        if (message instanceof NodeMessage.OfLeases ofLeases) {
            ledger.receive(from, ofLeases);
        } else {
            protocol.receive(from.id, message);
        }
    }

    /** The aggregator's step, if one is due. It stores up to so many snapshots. */
    boolean step(int most) {
        if (due > cluster.now) {
            return false;
        }
        for (Runnable task; (task = tasks.poll()) != null; ) {
            task.run();
        }
        for (int i = 0; i < most && !snapshots.isEmpty(); i++) {
            store(snapshots.remove());
        }
        shard.scan(this::condemn, this::propose);
        cluster.membership.removeStrangers(this);
        long now = cluster.now;
        long delay = Math.min(ledger.step(now), protocol.step(now));
        delay = Math.min(delay, unfenced == null ? Long.MAX_VALUE : unfenced.step(now));
        for (Connection connection : connections.values()) {
            delay = Math.min(delay, connection.step(now));
        }
        boolean busy = shard.hasCandidates() || !snapshots.isEmpty() || !tasks.isEmpty();
        due = busy ? now : delay == Long.MAX_VALUE ? delay : now + delay;
        return true;
    }

    private void store(Snapshot snapshot) {
        log.add(this, "stores snapshot", snapshot.version(), "of", snapshot.actor());
        if (shard.apply(snapshot)) {
            protocol.reported(snapshot);
        } else {
            ((SimActor) snapshot.actor()).askedForWhole = true;
        }
    }

    /** Has every actor take a snapshot, as {@code collectNow} does. */
    void touchAll() {
        actors.forEach(actor -> actor.dirty = true);
    }

    void failAggregator() {
        log.add("the aggregator of", this, "fails");
        log.cover(ClusterEvent.AGGREGATOR_FAILED, protocol.subscriptions() > 0);
        shard = new Shard(this);
        protocol.shardReplaced();
        actors.forEach(actor -> actor.askedForWhole = true);
        wake();
    }

    // The verdict is judged before the versions are compared, so that only the protocol protects an actor.
    private List<ActorName> condemn(List<ActorName> finalized) {
        log.add(this, "finds", finalized);
        List<SimActor> members = finalized.stream().map(Names::actor).toList();
        if (members.stream().allMatch(SimActor::takesMessages)) {
            cluster.judge.checkVerdict(members);
        }
        List<ActorName> awake =
                awake(finalized.stream().map(actor -> new NodeMessage.Member(actor, shard.version(actor))));
        if (awake.isEmpty()) {
            members.forEach(cluster::flag);
            members.forEach(this::selfDestruct);
        }
        return awake;
    }

    private List<ActorName> propose(List<ActorName> members, List<ActorName> spared) {
        log.add(this, "finds", members, "and spares", spared);
        cluster.judge.proposing(
                members.stream().map(Names::actor).toList(),
                spared.stream().map(Names::actor).toList());
        return protocol.propose(members, spared);
    }

    private List<ActorName> awake(Stream<NodeMessage.Member> members) {
        List<ActorName> awake = members.filter(member -> !isAsJudged((SimActor) member.actor(), member.version()))
                .map(NodeMessage.Member::actor)
                .toList();
        awake.forEach(actor -> ((SimActor) actor).dirty = true);
        return awake;
    }

    private boolean isAsJudged(SimActor actor, long version) {
        return actor.stage == Stage.RUNNING
                && !cluster.isFrozen(actor)
                && !actor.dirty
                && !actor.askedForWhole
                && actor.knowledge().version() == version
                && !hasNotices(actor)
                && !heap.keeps(actor)
                && !cluster.hasMail(actor);
    }

    @Override
    public List<ActorName> freeze(List<NodeMessage.Member> members, List<NodeMessage.Member> spared) {
        log.cover(ClusterEvent.TWO_JUDGES, members.isEmpty() && spared.isEmpty());
        List<ActorName> awake = awake(Stream.concat(members.stream(), spared.stream()));
        if (awake.isEmpty()) {
            members.forEach(member -> cluster.freeze((SimActor) member.actor()));
        }
        return awake;
    }

    @Override
    public void thaw(List<ActorName> actors) {
        actors.forEach(actor -> cluster.thaw((SimActor) actor));
    }

    @Override
    public void flag(List<ActorName> frozen) {
        List<SimActor> members =
                frozen.stream().map(Names::actor).filter(cluster::isFrozen).toList();
        cluster.judge.checkFlagging(members);
        members.forEach(cluster::flag);
    }

    @Override
    public void selfDestruct(List<ActorName> flagged) {
        flagged.forEach(this::selfDestruct);
    }

    private void selfDestruct(ActorName local) {
        cluster.selfDestruct((SimActor) local);
    }

    @Override
    public void post(ActorName target, Control control) {
        if (target.isRoot()) {
            throw new Violation(Violation.Kind.ERROR, "the root " + target + " is sent " + control);
        } else if (target instanceof SimActor local) {
            notices.add(new Notice(local, knowledge -> {
                log.add(local, "applies", control);
                knowledge.apply(control);
            }));
        } else if (!((Names.Remote) target).stopped) {
            send(home(target), new NodeMessage.Post(target, control));
        }
    }

    @Override
    public void countLost(ActorName recipient, ActorName counter, long messages) {
        notices.add(new Notice((SimActor) recipient, knowledge -> {
            for (long i = 0; i < messages; i++) {
                knowledge.receive(counter);
            }
        }));
    }

    @Override
    public void send(NodeId to, NodeMessage message) {
        cluster.judge.told(this, message);
        if (cluster.sabotage == Sabotage.NO_WAITING && message instanceof NodeMessage.FenceBriefly fence) {
            later(() -> receive(cluster.node(to), new NodeMessage.Fenced(fence.removed(), List.of())));
        } else {
            connection(cluster.node(to)).send(message);
        }
    }

    @Override
    public NodeId self() {
        return id;
    }

    @Override
    public Shard shard() {
        return shard;
    }

    @Override
    public NodeId home(ActorName name) {
        if (name instanceof Names.Remote remote) {
            return remote.home.id;
        }
        return name instanceof Names.Relay relay ? relay.home.id : id;
    }

    @Override
    public ActorName relay(NodeId origin, NodeId home) {
        return names.relay(cluster.node(origin), cluster.node(home));
    }

    @Override
    public NodeId origin(ActorName name) {
        return name instanceof Names.Relay relay ? relay.origin.id : null;
    }

    @Override
    public boolean isStalled(NodeId peer) {
        return connection(cluster.node(peer)).stalled;
    }

    @Override
    public boolean hasGreeted(NodeId peer) {
        return !cluster.node(peer).released && cluster.sabotage != Sabotage.NO_VOTE;
    }

    @Override
    public void markStopped(ActorName remote, boolean collected) {
        ((Names.Remote) remote).stopped = true;
    }

    @Override
    public boolean wasCollected(ActorName local) {
        return ((SimActor) local).collected;
    }

    @Override
    public void fenced(NodeId peer) {
        if (!cluster.node(peer).removed) {
            throw new Violation(Violation.Kind.SAFETY, this + " fences the member " + peer);
        }
        connection(cluster.node(peer)).fenced = true;
        ledger.fenced(cluster.node(peer));
    }

    @Override
    public boolean lendsTo(NodeId peer) {
        return ledger.tickets.lentTo(peer) > 0;
    }

    @Override
    public void forEachOpenAccount(Consumer<NodeId> action) {
        ledger.tickets.forEachOpenAccount(action);
    }

    @Override
    public void markLost(NodeId peer) {
        SimNode lost = cluster.node(peer);
        log.add(this, "writes off", lost);
        log.cover(ClusterEvent.WRITTEN_OFF, true);
        log.cover(
                ClusterEvent.WRITTEN_OFF_WITH_ITS_LETTER_IN_A_MAILBOX,
                cluster.network.messages.stream()
                        .anyMatch(message -> message.kind == Message.Kind.APP
                                && message.from.node == lost.index
                                && message.to.node == index));
        names.lost.add(lost);
        ledger.lost(lost);
    }

    @Override
    public String toString() {
        return "N" + index;
    }
}
