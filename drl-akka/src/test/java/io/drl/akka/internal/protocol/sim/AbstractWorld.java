package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Outbox;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Actors and the steps of their lives. A subclass adds the aggregators and whatever lies between nodes; the defaults
 * are those of a single node.
 */
public abstract class AbstractWorld {
    public final Log log = new Log();
    public final Network network = new Network();
    public final List<SimActor> actors = new ArrayList<>();
    protected final TrueGraph truth = new TrueGraph(actors, network, log, this::leased);
    final Tampering tampering;

    protected AbstractWorld(Tampering tampering) {
        this.tampering = tampering;
    }

    /** Where this actor posts its controls. */
    protected abstract Outbox outbox(SimActor actor);

    /** Tells the aggregator that the actor has stopped. */
    protected abstract void gone(SimActor actor);

    /** The name that the viewer's node has for an actor. */
    protected ActorName name(SimActor viewer, SimActor actor) {
        return actor;
    }

    /** For whom a sender creates the refobs in a message. */
    protected ActorName ownerOfPassed(SimActor sender, SimActor recipient) {
        return recipient;
    }

    /** Whether an actor may put this refob in a message. */
    protected boolean mayPass(SimActor sender, SimActor target) {
        return true;
    }

    /** Whether an actor may hand this refob to the outside. */
    protected boolean mayExpose(SimActor sender, SimActor target) {
        return true;
    }

    /** The actors that a plain reference can still reach. */
    protected List<SimActor> leased() {
        return List.of();
    }

    /** Called for each message and spawn, once it is counted and its refobs are created. */
    protected void sent(Message message) {}

    /** Called when a watch begins. */
    protected void watching(SimActor watcher, SimActor watched) {
        if (watched.isStopped()) {
            terminated(watched, watcher);
        }
    }

    public Message terminated(SimActor watched, SimActor watcher) {
        return network.send(Message.Kind.TERMINATED, watched, watcher, List.of());
    }

    public TrueGraph truth() {
        return truth;
    }

    protected SimActor add(String label, int node, SimActor parent) {
        SimActor actor = new SimActor(label, actors.size() + 1, node, parent);
        actors.add(actor);
        return actor;
    }

    /** Rule In. The outside can only pass on refobs to roots. */
    public Message sendFromOutside(SimActor receptionist, SimActor... roots) {
        log.cover(Event.MESSAGE_FROM_OUTSIDE_TO_A_CHILD, !receptionist.isRoot());
        return network.send(Message.Kind.BARE, null, receptionist, List.of(roots));
    }

    /** Rule Receive. */
    public Turn receive(Message message) {
        if (!network.messages.remove(message)) {
            throw new IllegalStateException(message + " is not under way");
        }
        SimActor actor = message.to;
        log.add(actor, "receives", message);
        actor.stage = Stage.RUNNING;
        Turn turn = new Turn(this, actor);
        if (message.counted) {
            actor.knowledge.receive(name(actor, message.from));
        }
        message.refobs.forEach(turn::activate);
        if (message.kind == Message.Kind.TERMINATED) {
            log.cover(Event.TERMINATED_HANDLED, true);
            turn.unwatch(message.from);
        }
        return turn;
    }

    /** Rule Receive for the actor's oldest message, which for a new actor is its start. */
    public Turn receive(SimActor actor) {
        return receive(network.firstMessageTo(actor));
    }

    /** A turn that no refob leads to: the actor is pinned, or a receptionist. */
    public Turn wake(SimActor actor) {
        if (actor.stage != Stage.RUNNING || !(actor.pinned || actor.receptionist)) {
            throw new IllegalStateException("nothing can wake " + actor);
        }
        log.add(actor, "wakes");
        return new Turn(this, actor);
    }

    /** Traces an idle actor's state, and releases what is not in it. */
    public void sweep(SimActor actor) {
        if (actor.unswept.size() > actor.state.size()) {
            log.add(actor, "sweeps");
        }
        actor.state.forEach(target -> actor.knowledge.mark(name(actor, target)));
        actor.dirty |= actor.knowledge.sweep(outbox(actor)) > 0;
        actor.unswept.retainAll(actor.needs());
    }

    /** Stops a running actor if the local theorem says so, and returns whether it did. */
    public boolean stopIfSimpleGarbage(SimActor actor) {
        if (actor.pinned || !actor.knowledge.isSimpleGarbage()) {
            return false;
        }
        log.add(actor, "is simple garbage");
        log.cover(Event.SIMPLE_GARBAGE, true);
        truth.checkSafety(List.of(actor));
        if (!actor.watched.isEmpty()) {
            throw new Violation(Violation.Kind.WATCH, actor + " is owed the Terminated of " + actor.watched);
        }
        actor.collected = true;
        beginStop(actor, false);
        return true;
    }

    /** Ends an actor's turns, but for PostStop if it has last words. */
    public void beginStop(SimActor actor, boolean hasLastWords) {
        actor.stage = Stage.STOPPING;
        actor.hasLastWords = hasLastWords;
        network.messages.removeIf(message -> message.to == actor);
    }

    /** Takes an actor that is due to stop one stage further, and returns whether it could. */
    public boolean advanceStop(SimActor actor, Consumer<Turn> postStop) {
        if (actor.stage == Stage.RUNNING && !actor.isRoot() && !actor.parent.takesMessages()) {
            log.add(actor, "is stopped by its parent");
            log.cover(Event.CHILD_STOPPED_BY_PARENT, true);
            beginStop(actor, false);
        } else if (actor.stage == Stage.STOPPING
                && actors.stream().allMatch(child -> child.parent != actor || child.isStopped())) {
            log.add(actor, "runs PostStop");
            if (actor.hasLastWords) {
                postStop.accept(new Turn(this, actor));
            }
            actor.knowledge.stop(outbox(actor));
            actor.unswept.clear();
            actor.stage = Stage.RELEASED;
        } else if (actor.stage == Stage.RELEASED) {
            log.add(actor, "has stopped");
            actor.stage = Stage.STOPPED;
            for (SimActor watcher : actors) {
                if (watcher.watched.contains(actor)) {
                    terminated(actor, watcher);
                }
            }
        } else if (actor.stage == Stage.STOPPED) {
            log.add("the shard hears that", actor, "has stopped");
            actor.stage = Stage.GONE;
            gone(actor);
        } else {
            return false;
        }
        return true;
    }
}
