package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.context.ManagedActor;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Walk;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where an actor keeps its refobs, by a trace that marks and releases nothing. The caller has its turn. */
final class RefobLocator {
    private static final String BEHAVIOR = "its behavior";

    private final ManagedActor owner;
    private final Walk walk;
    private final IdentityHashMap<ActorName, String> found = new IdentityHashMap<>();
    private @Nullable BlindSpot blindSpot;

    private RefobLocator(ManagedActor owner) {
        this.owner = owner;
        walk = owner.node().tracer().newWalk();
    }

    /** For each target, words that can follow "holds it", such as "in com.acme.Registry.entries". */
    static IdentityHashMap<ActorName, String> of(ManagedActor owner, List<ActorName> targets) {
        RefobLocator locator = new RefobLocator(owner);
        if (owner.node().settings().automaticRelease() && owner.knowledge().holdsAny() && owner.unpark()) {
            owner.forEachRoot(locator::search);
        }
        IdentityHashMap<ActorName, String> wanted = new IdentityHashMap<>(targets.size());
        targets.forEach(target -> wanted.put(target, locator.place((Target<?>) target)));
        return wanted;
    }

    private void search(String label, Object root) {
        BlindSpot spot = walk.trace(root, sought -> {
            Target<?> target = Target.behind(sought);
            if (target != null) {
                found.computeIfAbsent(target, any -> describe(label, walk.field()));
            }
        });
        if (blindSpot == null && spot != null) {
            blindSpot = spot.field().isEmpty() ? new BlindSpot(label, spot.reason()) : spot;
        }
    }

    private static String describe(String label, String field) {
        if (field.isEmpty()) {
            return "in " + label;
        }
        return label.equals(BEHAVIOR) ? "in " + field : "in " + field + ", in " + label;
    }

    // The holds that no change to a field would end come first.
    private String place(Target<?> target) {
        String findable = owner.howFindable(target);
        if (target instanceof LocalActor<?> && owner.actor().path().parent().equals(target.path())) {
            return "as its parent, which cannot stop without it";
        } else if (findable != null) {
            return findable;
        } else if (owner.holdsByWatch(target)) {
            return "by a plain ActorContext.watch";
        } else if (!owner.knowledge().holds(target)) {
            return "in a message that it has yet to handle, or has just let go";
        } else if (!owner.node().settings().automaticRelease()) {
            return "until it calls release, as drl.release = manual";
        }
        String field = found.get(target);
        Pins pins = owner.pinsIfAny();
        if (field != null) {
            return field;
        } else if (blindSpot != null) {
            return "because the collector cannot see into " + blindSpot.field() + " (" + blindSpot.reason() + ")";
        } else if (pins != null && pins.awaitsFuture()) {
            return "until its futures from pipeToSelf or ask are in, since one may hide the refob";
        }
        return "no longer in its state, so that its next trace will release it";
    }
}
