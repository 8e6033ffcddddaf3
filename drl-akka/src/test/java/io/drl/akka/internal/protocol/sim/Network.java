package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.ArrayList;
import java.util.List;

/** All that is under way. The only order that it keeps is that of the controls from one owner to one target. */
public final class Network {
    /** A control under way. */
    record Posted(SimActor target, Control control, long time) {}

    public final List<Message> messages = new ArrayList<>();
    final List<Posted> controls = new ArrayList<>();
    final List<Snapshot> snapshots = new ArrayList<>();
    private long clock;

    Message send(Message.Kind kind, SimActor from, SimActor to, List<SimActor> refobs) {
        Message message = new Message(kind, from, to, refobs, ++clock);
        if (to.takesMessages()) {
            messages.add(message);
        }
        return message;
    }

    void post(SimActor target, Control control) {
        controls.add(new Posted(target, control, ++clock));
    }

    /** Removes the oldest control from this owner to this target. */
    Posted takeControl(ActorName owner, SimActor target) {
        for (int i = 0; i < controls.size(); i++) {
            if (controls.get(i).target() == target && controls.get(i).control().owner() == owner) {
                return controls.remove(i);
            }
        }
        throw new IllegalStateException("no control from " + owner + " to " + target);
    }

    /** The oldest undelivered message to an actor that has one. */
    Message firstMessageTo(SimActor actor) {
        return messages.stream()
                .filter(message -> message.to == actor && !message.inTransit)
                .findFirst()
                .orElseThrow();
    }

    /** The undelivered messages that the owner counted before it posted this control. */
    List<Message> overtakenBy(Posted posted) {
        List<Message> overtaken = new ArrayList<>();
        for (Message message : messages) {
            if (message.counted
                    && message.from == posted.control().owner()
                    && message.to == posted.target()
                    && message.time < posted.time()) {
                overtaken.add(message);
            }
        }
        return overtaken;
    }

    /** Whether an Info that announces a refob of this owner to this target is under way. */
    boolean announces(ActorName owner, SimActor target) {
        for (Posted posted : controls) {
            if (posted.target() == target
                    && posted.control() instanceof Control.Info info
                    && info.created().stream().anyMatch(created -> created.owner() == owner)) {
                return true;
            }
        }
        return false;
    }
}
