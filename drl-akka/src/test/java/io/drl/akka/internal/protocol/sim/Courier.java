package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Outbox;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;

/** Carries controls and snapshots, faithfully unless told to tamper. */
final class Courier implements Outbox {
    private static final long ONLY_TOKEN = 1;

    private final Network network;
    private final Tampering tampering;
    private final Log log;

    Courier(Network network, Tampering tampering, Log log) {
        this.network = network;
        this.tampering = tampering;
        this.log = log;
    }

    @Override
    public void post(ActorName name, Control control) {
        if (name.isRoot()) {
            throw new Violation(Violation.Kind.ERROR, "the root " + name + " is sent " + control);
        }
        SimActor target = (SimActor) name;
        log.add("   posted to", target, control);
        if (jumpsTheQueue(control)) {
            apply(target, control);
        } else if (tampering == Tampering.EQUAL_TOKENS && control instanceof Control.Info info) {
            network.post(target, new Control.Info(info.owner(), ONLY_TOKEN, info.created()));
        } else {
            network.post(target, control);
        }
    }

    /** Returns the snapshot as it will arrive. */
    Snapshot post(Snapshot snapshot) {
        Snapshot posted = tampering == Tampering.EQUAL_TOKENS ? withEqualTokens(snapshot) : snapshot;
        network.snapshots.add(posted);
        return posted;
    }

    void deliver(ActorName owner, SimActor target) {
        Network.Posted posted = network.takeControl(owner, target);
        if (!target.takesMessages()) {
            return;
        }
        Control control = posted.control();
        if (control instanceof Control.Release release) {
            List<Message> overtaken = network.overtakenBy(posted);
            log.cover(Event.RELEASE_BEFORE_MESSAGE, !overtaken.isEmpty());
            log.cover(Event.RELEASE_BEFORE_INFO, network.announces(owner, target));
            if (tampering == Tampering.DROP_WAIT_BEFORE_RELEASE) {
                overtaken.forEach(message -> message.counted = false);
                control = new Control.Release(owner, release.copies(), release.sent() - overtaken.size());
            }
        }
        apply(target, control);
    }

    private void apply(SimActor target, Control control) {
        log.add(target, "applies", control);
        int entries = target.knowledge.size();
        target.knowledge.apply(control);
        target.dirty = true;
        log.cover(
                Event.WRITE_OFF_REMOVES_AN_ENTRY,
                control instanceof Control.WriteOff && target.knowledge.size() < entries);
    }

    private boolean jumpsTheQueue(Control control) {
        return switch (tampering) {
            case SKIP_EMPTY_INFO ->
                control instanceof Control.Info info && info.created().isEmpty();
            case EARLY_WRITE_OFF -> control instanceof Control.WriteOff;
            default -> false;
        };
    }

    private static Snapshot withEqualTokens(Snapshot snapshot) {
        List<Snapshot.Held> held = snapshot.held().stream()
                .map(fact -> fact.token() == Snapshot.NO_TOKEN
                        ? fact
                        : new Snapshot.Held(fact.target(), ONLY_TOKEN, fact.sent()))
                .toList();
        return new Snapshot(
                snapshot.actor(), snapshot.version(), snapshot.whole(), snapshot.blocked(), held, snapshot.listed());
    }
}
