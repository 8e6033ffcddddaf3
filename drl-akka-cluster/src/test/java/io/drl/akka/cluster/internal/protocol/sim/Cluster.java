package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Outbox;
import io.drl.akka.internal.protocol.sim.AbstractWorld;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import io.drl.akka.internal.protocol.sim.Tampering;
import io.drl.akka.internal.protocol.sim.Turn;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Several nodes, on which nothing happens until it is told to. Each has one root. */
final class Cluster extends AbstractWorld {
    private static final int MAX_ROUNDS = 5_000;

    /** Longer than it takes to give up on a stranger. */
    private static final long A_LONG_TIME = 500;

    final Sabotage sabotage;
    final List<SimNode> nodes = new ArrayList<>();
    final Wires wires = new Wires(this);
    final Letters letters = new Letters(this);
    final PlainMail plainMail = new PlainMail(this);
    final Membership membership = new Membership(this);
    final Judge judge = new Judge(this);

    /** Actors that handle no message for now. */
    final Set<SimActor> stuck = new HashSet<>();

    /** Actors that wait for the outcome of a vote. They are running, but do nothing. */
    private final Set<SimActor> frozen = new HashSet<>();

    /** Condemned actors that are yet to be told to stop. */
    private final Set<SimActor> flagged = new HashSet<>();

    /** Pairs of nodes that are allowed to leak until one is removed. */
    private final List<List<SimNode>> leaky = new ArrayList<>();

    long now;
    int letterLimit = Integer.MAX_VALUE;
    int bufferLimit = Integer.MAX_VALUE;

    /** Whether actors apply the local theorem, or leave everything to the shards. */
    boolean simpleGarbage = true;

    /** Whether every actor may send from PostStop, or only one that stops itself. */
    boolean lastWords;

    /** Whether actors hand other nodes' refobs outside, which is safe only if no node is removed. */
    boolean exposesRemotely;

    /** The setting {@code drl.cluster.stores-references}. */
    boolean storesReferences;

    Consumer<Turn> onPostStop = turn -> {};

    /** Gets each message that one node's collector sends another's. */
    Consumer<NodeMessage> onControl = message -> {};

    Cluster(Sabotage sabotage) {
        super(Tampering.NONE);
        this.sabotage = sabotage;
    }

    /** Adds a node that all the others know at once. */
    SimNode start() {
        SimNode node = join();
        membership.spread(hearer -> true);
        return node;
    }

    /** Adds a node of which the others have yet to hear. */
    SimNode join() {
        return joinAt("host" + nodes.size());
    }

    SimNode joinAt(String address) {
        SimNode node = new SimNode(this, nodes.size(), address);
        nodes.add(node);
        add("root" + node.index, node.index, null);
        membership.join(node);
        return node;
    }

    /** Has every node learn which members count leases. */
    void greetAll() {
        nodes.forEach(node -> nodes.forEach(node.ledger::greet));
    }

    void crash(SimNode node) {
        log.add(node, "crashes");
        node.crashed = true;
    }

    /** Removes a node, which need not have crashed. The others have yet to hear of it. */
    void remove(SimNode node) {
        membership.remove(node);
        letters.removed(node);
        node.actors.forEach(actor -> actor.removed = true);
        for (SimActor watcher : actors) {
            for (SimActor watched : watcher.watched) {
                if (watched.node == node.index && watcher.node != node.index) {
                    terminated(watched, watcher);
                }
            }
        }
    }

    /** A crash and a removal, which all hear of. Nothing that the node had sent arrives. */
    void kill(SimNode node) {
        crash(node);
        List.copyOf(wires.packets).stream()
                .filter(packet -> packet.from() == node)
                .forEach(wires::lose);
        remove(node);
        membership.spread(hearer -> true);
    }

    void leaks(SimNode one, SimNode other) {
        leaky.add(List.of(one, other));
    }

    SimNode home(SimActor actor) {
        return nodes.get(actor.node);
    }

    SimNode node(NodeId id) {
        return nodes.get((int) id.uid());
    }

    /** A turn of a node's root, in which it has refobs to these other roots. */
    Turn introduce(SimNode node, SimNode... others) {
        return receive(sendFromOutside(
                node.root(), Arrays.stream(others).map(SimNode::root).toArray(SimActor[]::new)));
    }

    /** Brings a letter to its node, ahead of all else, and has its recipient handle it. */
    Turn deliver(Message letter) {
        wires.deliver(wires.of(letter));
        return receive(letter);
    }

    boolean hasMail(SimActor actor) {
        for (Message message : network.messages) {
            if (message.to == actor && !message.inTransit && sabotage != Sabotage.MAIL_IGNORED) {
                return true;
            }
        }
        return false;
    }

    /** Whether a message can be handled now. Akka brings a Terminated from another node in its own time. */
    boolean canHandle(Message message) {
        return (!message.inTransit || message.kind == Message.Kind.TERMINATED)
                && (message.to.stage == Stage.RUNNING || message.kind == Message.Kind.START)
                && !home(message.to).crashed
                && !stuck.contains(message.to)
                && !isFrozen(message.to);
    }

    boolean isFrozen(SimActor actor) {
        return frozen.contains(actor);
    }

    void freeze(SimActor actor) {
        log.add(actor, "is frozen");
        frozen.add(actor);
    }

    void thaw(SimActor actor) {
        actor.dirty = true;
        if (frozen.remove(actor)) {
            log.add(actor, "thaws");
            log.cover(ClusterEvent.THAWED_WITH_MAIL, hasMail(actor));
            judge.checkThawed(actor);
        }
    }

    void flag(SimActor actor) {
        log.add(actor, "is flagged");
        actor.collected = true;
        frozen.remove(actor);
        flagged.add(actor);
        beginStop(actor, lastWords);
    }

    void selfDestruct(SimActor actor) {
        flagged.remove(actor);
    }

    /** Lets all happen that the network allows, for a long time, while the actors do nothing of their own. */
    void settle() {
        long until = now + A_LONG_TIME;
        run(nodes, true, until);
    }

    /** Lets a node do all that it can with no network, and fails if that leaves local garbage. */
    void settleAlone(SimNode node) {
        log.add("--", node, "is alone");
        long running = node.actors.stream().filter(actor -> !actor.collected).count();
        run(List.of(node), false, now);
        log.cover(
                ClusterEvent.LOCAL_GARBAGE_IN_A_PARTITION,
                node.actors.stream().filter(actor -> !actor.collected).count() < running);
        judge.checkLocalGarbageIsGone(node);
    }

    /** Ends every fault and lets all happen, then fails unless the cluster is silent and nothing has leaked. */
    void drain() {
        log.add("-- draining");
        wires.heal();
        stuck.clear();
        bufferLimit = Integer.MAX_VALUE;
        for (List<SimNode> pair : leaky) {
            if (pair.stream().noneMatch(node -> node.crashed || node.leaving || node.removed)) {
                crash(pair.get(0));
            }
        }
        for (SimNode node : nodes) {
            if (!node.removed && (node.crashed || node.leaving)) {
                remove(node);
            }
            node.crashed = node.removed;
        }
        membership.spread(hearer -> true);
        greetAll();
        run(nodes, true, Long.MAX_VALUE);
        judge.checkNoLeak();
    }

    private void run(List<SimNode> which, boolean connected, long until) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            boolean progress = connected && wires.deliverAll(packet -> true);
            long next = Long.MAX_VALUE;
            for (SimNode node : which) {
                if (!node.crashed) {
                    progress |= work(node);
                    next = Math.min(next, node.due);
                }
            }
            if (!progress) {
                if (next >= until) {
                    return;
                }
                now = next;
            }
        }
        throw new Violation(Violation.Kind.LEAK, "the cluster does not fall silent");
    }

    private boolean work(SimNode node) {
        boolean progress = node.heap.collect(any -> true);
        for (int i = 0; i < network.messages.size(); i++) {
            Message message = network.messages.get(i);
            if (message.to.node == node.index && canHandle(message)) {
                receive(message);
                progress = true;
                i = -1;
            }
        }
        for (SimActor actor : node.actors) {
            while (advanceStop(actor, onPostStop)) {
                progress = true;
            }
            if (actor.stage == Stage.RUNNING && actor.pinned && !stuck.contains(actor)) {
                wake(actor).unpin();
            }
            progress |= report(actor);
        }
        return node.step(Integer.MAX_VALUE) || progress;
    }

    /** Applies an actor's side queue, then stops it as simple garbage or takes its snapshot, if it has changed. */
    boolean report(SimActor actor) {
        if (actor.stage != Stage.RUNNING || isFrozen(actor)) {
            return false;
        }
        home(actor).applyNotices(actor, true);
        if (!actor.dirty && !actor.askedForWhole) {
            return false;
        }
        if (!stopIfSimpleGarbage(actor)) {
            home(actor).visit(actor);
        }
        return true;
    }

    @Override
    public boolean stopIfSimpleGarbage(SimActor actor) {
        return simpleGarbage
                && !isFrozen(actor)
                && !hasMail(actor)
                && !home(actor).heap.keeps(actor)
                && !home(actor).hasNotices(actor)
                && super.stopIfSimpleGarbage(actor);
    }

    @Override
    public void beginStop(SimActor actor, boolean hasLastWords) {
        if (frozen.remove(actor)) {
            log.cover(ClusterEvent.STOPPED_WHILE_FROZEN, true);
            actor.collected = true;
            judge.stoppedByParent(actor);
        }
        super.beginStop(actor, hasLastWords || lastWords);
    }

    /** A flagged actor waits, unless its parent stops it. */
    @Override
    public boolean advanceStop(SimActor actor, Consumer<Turn> postStop) {
        boolean parentWaits = !actor.isRoot() && (actor.parent.takesMessages() || flagged.contains(actor.parent));
        if (parentWaits && (actor.stage == Stage.RUNNING || flagged.contains(actor))) {
            return false;
        }
        flagged.remove(actor);
        return super.advanceStop(actor, postStop);
    }

    @Override
    public Message sendFromOutside(SimActor receptionist, SimActor... roots) {
        Arrays.stream(roots).forEach(root -> judge.edge(receptionist, root));
        return super.sendFromOutside(receptionist, roots);
    }

    @Override
    public Message terminated(SimActor watched, SimActor watcher) {
        Message message = super.terminated(watched, watcher);
        message.inTransit = watched.node != watcher.node;
        return message;
    }

    @Override
    protected SimActor add(String label, int node, SimActor parent) {
        SimActor actor = super.add(label, node, parent);
        actor.removed = nodes.get(node).removed;
        nodes.get(node).actors.add(actor);
        return actor;
    }

    @Override
    protected List<SimActor> leased() {
        return plainMail.reachable();
    }

    @Override
    protected Outbox outbox(SimActor actor) {
        return home(actor);
    }

    @Override
    protected void gone(SimActor actor) {
        home(actor).gone(actor);
    }

    @Override
    protected ActorName name(SimActor viewer, SimActor actor) {
        return home(viewer).names.of(actor);
    }

    @Override
    protected ActorName ownerOfPassed(SimActor sender, SimActor recipient) {
        return sender.node == recipient.node ? recipient : home(sender).names.relay(home(sender), home(recipient));
    }

    /** A condemned actor cannot hand out one that may be condemned too. */
    @Override
    protected boolean mayPass(SimActor sender, SimActor target) {
        return !sender.collected
                || (target.node == sender.node ? !target.collected && !isFrozen(target) : target.receptionist);
    }

    @Override
    protected boolean mayExpose(SimActor sender, SimActor target) {
        return exposesRemotely || sender.node == target.node;
    }

    @Override
    protected void sent(Message message) {
        judge.sent(message);
        if (message.from.node != message.to.node) {
            letters.send(message);
        }
    }

    @Override
    protected void watching(SimActor watcher, SimActor watched) {
        judge.watching(watcher, watched);
        boolean remote = watcher.node != watched.node;
        if (watched.isStopped() || (remote && watched.removed)) {
            terminated(watched, watcher);
        }
        if (remote && !watched.isRoot() && !name(watcher, watched).isStopped()) {
            home(watcher).send(home(watched).id, new NodeMessage.Follow(name(watcher, watched)));
        }
    }
}
