package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Circle;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One attempt to collect an actor and its owners with no shard, as the runtime's detector does. Here they may be of any
 * age and number, and it does not see what is late, so that only {@link Circle} protects an actor from that.
 */
final class InlineDetector {
    /** What executions must come across, as with {@link Event}. */
    enum Outcome {
        COLLECTS_SEVERAL,
        COLLECTS_A_CYCLE,
        REFUSES_A_LIVE_SET
    }

    private final World world;
    private final Predicate<Message> lateMessage;
    private final Predicate<Network.Posted> lateControl;
    private final List<SimActor> members = new ArrayList<>();

    /** @param lateControl must be the same for all controls from one owner to one target, which keeps their order */
    InlineDetector(World world, Predicate<Message> lateMessage, Predicate<Network.Posted> lateControl) {
        this.world = world;
        this.lateMessage = lateMessage;
        this.lateControl = lateControl;
    }

    void collect(SimActor first) {
        world.log.add("the inline detector tries", first);
        if (!admit(first) || !gather()) {
            return;
        }
        List<Knowledge> knowledge = members.stream().map(SimActor::knowledge).toList();
        Circle.sendInfos(knowledge, world.outbox(first));
        members.forEach(this::drain);
        if (Circle.isFinalized(knowledge) && members.stream().noneMatch(this::hasMail)) {
            condemn();
        } else {
            world.log.cover(Outcome.REFUSES_A_LIVE_SET, world.truth.live().contains(first));
        }
    }

    private boolean gather() {
        for (int i = 0; i < members.size(); i++) {
            SimActor member = members.get(i);
            member.dirty = true;
            drain(member);
            if (!member.knowledge.allOwners(this::admit)) {
                return false;
            }
        }
        return true;
    }

    private boolean admit(ActorName name) {
        if (!(name instanceof SimActor actor)
                || actor.isRoot()
                || actor.stage != Stage.RUNNING
                || actor.pinned
                || hasMail(actor)) {
            return false;
        }
        if (!members.contains(actor)) {
            members.add(actor);
        }
        return true;
    }

    private boolean hasMail(SimActor actor) {
        return world.network.messages.stream().anyMatch(message -> message.to == actor && !lateMessage.test(message));
    }

    private void drain(SimActor member) {
        for (Network.Posted posted : List.copyOf(world.network.controls)) {
            if (posted.target() == member && !lateControl.test(posted)) {
                world.deliverControl(posted.control().owner(), member);
            }
        }
    }

    private void condemn() {
        world.log.add("the inline detector condemns", members);
        world.truth.checkSafety(members);
        world.log.cover(Outcome.COLLECTS_SEVERAL, members.size() > 1);
        world.log.cover(Outcome.COLLECTS_A_CYCLE, world.truth.hasCycle(members));
        for (SimActor member : members) {
            if (!member.watched.isEmpty()) {
                throw new Violation(Violation.Kind.WATCH, member + " is owed the Terminated of " + member.watched);
            }
            member.collected = true;
            // The shard may yet go by an old snapshot, and here no condemner refuses that for a PostStop's sake.
            world.beginStop(member, member.knowledge.version() == 0);
        }
    }
}
