package io.drl.akka.internal.runtime;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Spawns;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** How one actor spawns, finds and stops its children. It belongs to whoever has the actor's turn. */
final class Children {
    private static final String FIX = "Spawn children that you look up with the plain spawn(behavior, name), or call"
            + " getChildren once before you spawn them.";

    private final Resident parent;

    /** The children that the parent holds because it can look them up. */
    private final Set<LocalActor<?>> findable = new HashSet<>();

    private final Set<akka.actor.ActorRef> stopping = Collections.newSetFromMap(new WeakHashMap<>(2));
    private boolean holdsAllPlain;
    private boolean listedBefore;

    /** Written by a plain child as it is collected. */
    private volatile akka.actor.@Nullable ActorPath lost;

    Children(Resident parent) {
        this.parent = parent;
    }

    /** Rule Spawn. */
    static <U> LocalActor<U> spawn(Resident parent, Behavior<U> behavior, @Nullable String name, Props props) {
        return spawn(parent, behavior, name, props, null);
    }

    private static <U> LocalActor<U> spawn(
            Resident parent, Behavior<U> behavior, @Nullable String name, Props props, @Nullable Children plain) {
        List<Target<?>> captured = Sender.captured(parent, Objects.requireNonNull(behavior, "behavior"));
        LocalActor<U> child = new LocalActor<>(parent.collector(), false);
        parent.collector().headroom().beforeSpawn();
        Knowledge knowledge = Knowledge.spawned(child, parent.actor());
        for (int i = 0; i < captured.size(); i++) {
            knowledge.activate(captured.get(i));
        }
        Resident resident = new Resident(child, knowledge, plain);
        resident.pathHash = parent.pathHash;
        Spawned<U> spawned = new Spawned<>(resident, behavior);
        child.bind(Spawns.spawn(parent.context(), spawned, name, props));
        // Only now, since Akka may refuse the name. No snapshot can come between: it is the parent's turn.
        parent.knowledge().spawn(child);
        if (plain == null) {
            parent.spawned();
        }
        for (int i = 0; i < captured.size(); i++) {
            parent.knowledge().create(child, captured.get(i));
        }
        return child;
    }

    /** The plain context's spawn, which manages the child only if its behavior asks for that. */
    <U> ActorRef<U> spawnPlain(Behavior<U> behavior, @Nullable String name, Props props) {
        if (!(Startup.withoutInterceptors(behavior) instanceof Setup)) {
            var real = parent.context().real();
            ActorRef<U> child = name == null ? real.spawnAnonymous(behavior, props) : real.spawn(behavior, name, props);
            awaitUnmanaged(Refs.requireReal(child));
            return child;
        }
        LocalActor<U> child = spawn(parent, behavior, name, props, this);
        ActorRef<U> lease = child.leases().lease(child.ref(), () -> "the plain spawn that made it");
        if (name != null || holdsAllPlain) {
            hold(child);
        }
        parent.announcePin(child);
        parent.knowledge().sendRelease(child, Target.OUTBOX);
        return Objects.requireNonNull(lease);
    }

    private void awaitUnmanaged(akka.actor.ActorRef child) {
        LocalActor<?> actor = parent.actor();
        Wait wait = new Wait(Wait.Kind.CHILD, child.path().toString(), null);
        if (!actor.isRoot() && Waits.begin(parent, wait)) {
            Listener.onTermination(child, () -> Waits.cancel(actor, wait));
        }
    }

    private void hold(LocalActor<?> child) {
        if (!findable.contains(child) && parent.anchor(child)) {
            findable.add(child);
            LocalActor<?> actor = parent.actor();
            Listener.onTermination(
                    child.ref(),
                    () -> actor.notify(Notice.of(own -> own.children().ended(child))));
        }
    }

    private void ended(LocalActor<?> child) {
        findable.remove(child);
        parent.unanchor(child);
    }

    /** A child that the user has looked up, behind a lease if it is managed. Null if it has just been collected. */
    <U> @Nullable ActorRef<U> expose(ActorRef<U> child, String call) {
        LocalActor<?> managed = LocalActor.of(Refs.requireReal(child));
        if (managed == null) {
            return child;
        }
        ActorRef<U> lease = managed.leases().lease(managed.ref(), () -> call + " at " + Callers.site());
        if (lease == null) {
            Problems.tooLate(call, managed.path(), FIX);
        } else {
            parent.announcePin(managed);
        }
        return lease;
    }

    /** All children, for the user. From now on the parent holds every plain one, since it may ask again. */
    <U> List<ActorRef<U>> exposeAll(Iterable<ActorRef<U>> children) {
        if (!listedBefore && lost != null) {
            Problems.tooLate("getChildren", lost, FIX);
        }
        listedBefore = true;
        holdsAllPlain = true;
        List<ActorRef<U>> exposed = new ArrayList<>();
        for (ActorRef<U> child : children) {
            ActorRef<U> lease = expose(child, "getChildren");
            if (lease != null) {
                exposed.add(lease);
                holdIfPlain(Refs.requireReal(child));
            }
        }
        return exposed;
    }

    /** Holds every plain child, present and future. */
    void holdAllPlain() {
        if (!holdsAllPlain) {
            holdsAllPlain = true;
            parent.shell().children().forEach(this::holdIfPlain);
        }
    }

    private void holdIfPlain(akka.actor.ActorRef child) {
        if (Startup.initialBehavior(child) instanceof Spawned<?> spawned && spawned.isPlain()) {
            hold(spawned.actor());
        }
    }

    void lose(LocalActor<?> child) {
        lost = child.path();
    }

    /** Stops a child, which stays live until it has: what it sends from {@code PostStop} is the program's doing. */
    void stop(akka.actor.ActorRef child) {
        if (child.path().parent().equals(parent.actor().path())) {
            stopping.add(child);
            LocalActor<?> managed = LocalActor.of(child);
            if (managed != null && managed.pin()) {
                parent.announcePin(managed);
            }
        }
        parent.context().real().stop(Refs.typed(child));
    }

    boolean isStopping(akka.actor.ActorRef child) {
        return stopping.contains(child);
    }

    boolean canLookUp(Target<?> child) {
        return findable.contains(child);
    }
}
