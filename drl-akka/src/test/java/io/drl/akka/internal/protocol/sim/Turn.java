package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import java.util.List;

/** What a busy actor can do. Each method tells the knowledge set, and changes the truth to match. */
public final class Turn {
    private final AbstractWorld world;
    private final Log log;
    public final SimActor self;

    Turn(AbstractWorld world, SimActor self) {
        this.world = world;
        this.log = world.log;
        this.self = self;
        self.dirty = true;
    }

    /** Spawns a child, whose first turn is an undelivered message. */
    public SimActor spawn(String label, SimActor... captured) {
        SimActor child = world.add(label, self.node, self);
        self.knowledge.spawn(child);
        keep(child);
        create(child, captured);
        Message start = world.network.send(Message.Kind.START, self, child, List.of(captured));
        log.add("  ", self, "spawns", child, start);
        world.sent(start);
        return child;
    }

    public Message send(SimActor target, SimActor... refobs) {
        Message message = world.network.send(Message.Kind.APP, self, target, List.of(refobs));
        log.add("  ", self, "sends", target, message);
        message.counted = world.tampering != Tampering.DROP_MESSAGE_COUNT;
        if (message.counted && !self.knowledge.send(name(target))) {
            throw new Violation(Violation.Kind.ERROR, self + " has lost its refob to " + target);
        }
        create(world.ownerOfPassed(self, target), refobs);
        log.cover(Event.SENT_TO_SELF, target == self);
        log.cover(Event.SENT_FROM_POST_STOP, self.collected && target.takesMessages());
        log.cover(Event.REFOB_LOST_WITH_ITS_OWNER, !target.takesMessages() && refobs.length > 0);
        world.sent(message);
        return message;
    }

    /** Rule Out. */
    public Turn sendOutside(SimActor refob) {
        log.add("  ", self, "sends", refob, "outside");
        create(ActorName.OUTSIDE, refob);
        if (refob.node != self.node) {
            sendInfo(refob);
        }
        refob.receptionist = true;
        return this;
    }

    /** Drops a refob from the state, and leaves it to a sweep. */
    public Turn forget(SimActor target) {
        log.add("  ", self, "forgets", target);
        self.state.remove(target);
        return this;
    }

    public Turn release(SimActor target) {
        log.add("  ", self, "releases", target);
        self.state.remove(target);
        self.unswept.remove(target);
        self.knowledge.sendRelease(name(target), world.outbox(self));
        return this;
    }

    public Turn sendInfo(SimActor target) {
        self.knowledge.sendInfo(name(target), world.outbox(self));
        return this;
    }

    public Turn watch(SimActor other) {
        if (other != self && self.watched.add(other)) {
            log.add("  ", self, "watches", other);
            self.knowledge.watching(name(other), true);
            world.watching(self, other);
        }
        return this;
    }

    public Turn unwatch(SimActor other) {
        log.add("  ", self, "no longer watches", other);
        self.watched.remove(other);
        self.knowledge.watching(name(other), false);
        world.network.messages.removeIf(
                message -> message.kind == Message.Kind.TERMINATED && message.from == other && message.to == self);
        return this;
    }

    public Turn anchor(SimActor target) {
        log.add("  ", self, "anchors", target);
        self.knowledge.anchor(name(target));
        self.anchors.add(target);
        return this;
    }

    /** Takes a refob to a pinned actor, which lists it later. */
    public Turn anchorGranted(SimActor target) {
        log.add("  ", self, "takes a grant of", target);
        self.knowledge.anchorGranted(target);
        self.anchors.add(target);
        target.grants.add(self);
        return this;
    }

    /** Takes a refob from a forwarder, whose lease keeps the target until that has listed it. */
    public Turn takeForwarded(SimActor target) {
        log.add("  ", self, "takes the forwarded", target);
        if (!self.knowledge.holds(name(target))) {
            world.outbox(self).post(name(target), new Control.Grant(self));
            activate(target);
        } else if (target != self) {
            keep(target);
        }
        return this;
    }

    public Turn unanchor(SimActor target) {
        log.add("  ", self, "unanchors", target);
        self.anchors.remove(target);
        self.knowledge.unanchor(name(target), world.outbox(self));
        log.cover(Event.RELEASED_WITH_LAST_ANCHOR, !self.holdings().contains(target));
        return this;
    }

    public Turn pin() {
        log.add("  ", self, "is pinned");
        self.pinned = true;
        return this;
    }

    /** Lists the refobs that were taken while it was pinned, and ends the pin. */
    public Turn unpin() {
        log.add("  ", self, "is unpinned, granting", List.copyOf(self.grants));
        log.cover(Event.GRANT, !self.grants.isEmpty());
        self.grants.forEach(self.knowledge::grant);
        self.grants.clear();
        self.pinned = false;
        return this;
    }

    public void stop() {
        log.add("  ", self, "stops itself");
        world.beginStop(self, true);
    }

    void activate(SimActor target) {
        self.knowledge.activate(name(target));
        if (target != self) {
            keep(target);
        }
    }

    private ActorName name(SimActor actor) {
        return world.name(self, actor);
    }

    private void keep(SimActor target) {
        self.state.add(target);
        self.unswept.add(target);
    }

    private void create(ActorName owner, SimActor... targets) {
        for (SimActor target : targets) {
            if (target == self || world.tampering != Tampering.DROP_CREATED_USING) {
                self.knowledge.create(owner, name(target));
            }
        }
    }
}
