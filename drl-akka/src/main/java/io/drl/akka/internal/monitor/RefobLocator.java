package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.context.ManagedActor;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds where an actor keeps its refobs, by a trace that marks and releases nothing. */
final class RefobLocator {
    private final Tracer tracer;
    private final List<Map.Entry<String, Object>> roots = new ArrayList<>();
    private final List<ActorName> targets;
    private final IdentityHashMap<ActorName, String> outsideState = new IdentityHashMap<>();
    private final boolean awaitsFuture;

    /** Notes all that needs the owner's turn, which the caller has. */
    RefobLocator(ManagedActor owner, List<ActorName> targets) {
        this.targets = targets;
        tracer = owner.node().tracer();
        for (ActorName target : targets) {
            String place = outsideState(owner, (Target<?>) target);
            if (place != null) {
                outsideState.put(target, place);
            }
        }
        if (outsideState.size() < targets.size() && owner.unpark()) {
            owner.forEachRoot((label, root) -> {
                if (root != null) {
                    roots.add(Map.entry(label, root));
                }
            });
        }
        Pins pins = owner.pinsIfAny();
        awaitsFuture = pins != null && pins.awaitsFuture();
    }

    // The holds that no change to a field would end.
    private static @Nullable String outsideState(ManagedActor owner, Target<?> target) {
        String findable = owner.howFindable(target);
        if (target instanceof LocalActor<?> && owner.actor().path().parent().equals(target.path())) {
            return "as its parent, which cannot stop without it";
        } else if (findable != null) {
            return findable;
        } else if (owner.holdsByWatch(target)) {
            return "by a plain ActorContext.watch";
        } else if (!owner.knowledge().holds(target)) {
            return "in a message that it has yet to handle, or has just let go";
        }
        return owner.node().settings().automaticRelease() ? null : "until it calls release, as drl.release = manual";
    }

    /** For each target, words that can follow "holds it". This needs no turn. */
    IdentityHashMap<ActorName, String> places() {
        IdentityHashMap<ActorName, @Nullable String> found = new IdentityHashMap<>(targets.size());
        targets.forEach(target -> found.put(target, outsideState.get(target)));
        StateSearch search = new StateSearch(tracer);
        for (Map.Entry<String, Object> root : roots) {
            search.search(root.getKey(), root.getValue(), (sought, place) -> {
                Target<?> target = Target.behind(sought);
                if (found.containsKey(target)) {
                    found.putIfAbsent(target, place);
                }
            });
        }
        String otherwise = otherwise(search);
        IdentityHashMap<ActorName, String> places = new IdentityHashMap<>(targets.size());
        found.forEach((target, place) -> places.put(target, place != null ? place : otherwise));
        return places;
    }

    private String otherwise(StateSearch search) {
        String cut = search.cut();
        BlindSpot blindSpot = search.blindSpot();
        if (cut != null) {
            return cut;
        } else if (blindSpot != null) {
            return "because the collector cannot see into " + blindSpot.field() + " (" + blindSpot.reason() + ")";
        }
        return awaitsFuture
                ? "until its futures from pipeToSelf or ask are in, since one may hide the refob"
                : "no longer in its state, so that its next trace will release it";
    }
}
