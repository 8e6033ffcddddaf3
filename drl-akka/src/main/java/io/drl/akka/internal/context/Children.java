package io.drl.akka.internal.context;

import akka.actor.ActorPath;
import akka.actor.ActorPaths;
import akka.actor.InvalidActorNameException;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import io.drl.akka.Refob;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.actor.Refobs;
import io.drl.akka.internal.actor.Sender;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.Forwarders;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Spawns;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.bridge.Successions;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.lease.Sites;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.pin.StateTrace;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.settings.SetupAllSettings;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How one actor spawns, finds and stops its children. It belongs to whoever has the actor's turn. */
final class Children {
    private static final String FIX = "Spawn children that you look up with the plain spawn(behavior, name), or call"
            + " getChildren once before you spawn them.";

    /** Why a parent holds a plain child. */
    private enum Hold {
        LOOK_UP,
        /** The top actor started with it, so others may address it by path. */
        SERVICE
    }

    private final ManagedActor parent;
    private final Map<LeasedActor<?>, Hold> findable = new HashMap<>();

    /** From the first plain spawn of an actor that is at or below {@code DRL.setupAll}. */
    private @Nullable LookUps lookUps;

    /** The leases of this turn's new children, which stay until it shows what the parent has become. */
    private @Nullable List<ActorRef<?>> unjudged;

    /** From the first time that a frozen child was in the way. */
    private @Nullable Heirs heirs;

    private boolean holdsAllPlain;
    private boolean listedBefore;
    private boolean foundBefore;
    private boolean isTop;
    private boolean spawnsServices;

    // Written by a plain child as it is collected.
    private volatile @Nullable ActorPath lost;
    private volatile @Nullable ActorPath lostNamed;

    /** The last child that an error has named. */
    private volatile @Nullable ActorPath toldOf;

    Children(ManagedActor parent) {
        this.parent = parent;
    }

    /**
     * The child that has a name which the parent may give to another.
     *
     * @param inDoubt that child if it may yet live on, in which case the parent holds it
     */
    private record Predecessor(
            akka.actor.ActorRef ref, @Nullable LeasedActor<?> inDoubt) {}

    private static @Nullable Predecessor predecessor(ManagedActor parent, @Nullable String name) {
        Heirs heirs = parent.heirsIfAny();
        akka.actor.ActorRef holder = heirs == null || name == null ? null : ChildNames.holder(parent, name);
        LeasedActor<?> missed =
                heirs != null && holder != null && heirs.wasMissed(holder) ? LeasedActor.of(holder) : null;
        if (missed != null && takeBack(parent, missed) != Taken.NOT) {
            return new Predecessor(missed.ref(), missed);
        }
        akka.actor.ActorRef collected = ChildNames.collectedHolder(parent, name);
        return collected == null ? null : new Predecessor(collected, null);
    }

    private Heirs heirs() {
        if (heirs == null) {
            heirs = new Heirs(parent);
        }
        return heirs;
    }

    @Nullable
    Heirs heirsIfAny() {
        return heirs;
    }

    /** Rule Spawn. */
    static <U> LeasedActor<U> spawn(ManagedActor parent, Behavior<U> behavior, @Nullable String name, Props props) {
        try {
            return spawnAfter(parent, predecessor(parent, name), behavior, name, props);
        } catch (InvalidActorNameException refused) {
            throw name == null || ChildNames.holder(parent, name) == null ? refused : Problems.nameTaken(refused);
        }
    }

    private static <U> LeasedActor<U> spawnAfter(
            ManagedActor parent, @Nullable Predecessor old, Behavior<U> behavior, @Nullable String name, Props props) {
        LeasedActor<U> child = new LeasedActor<>(parent.services().leasing(), false);
        child.refobTaken();
        spawn(parent, child, old, behavior, name, props, null);
        StateTrace.spawned(parent);
        return child;
    }

    @SuppressWarnings("unchecked")
    static <U> Refob<U> getOrSpawn(ManagedActor parent, String name, Behavior<U> behavior, Props props) {
        ActorPaths.validatePathElement(name);
        akka.actor.ActorRef child = ChildNames.holder(parent, name);
        if (child != null && !Successions.isLeaving(parent.shell().akkaContext(), child)) {
            LeasedActor<?> managed = LeasedActor.of(child);
            if (managed == null && !Refs.isTerminated(child)) {
                return Refobs.external(Refs.typed(child));
            }
            Heirs heirs = parent.heirsIfAny();
            akka.actor.ActorRef face = child;
            if (heirs != null) {
                heirs.lookedUp(child, true);
                face = heirs.face(child);
            }
            if (!face.equals(child)) {
                // Messages that went straight to the child would overtake those that its heir has yet to forward.
                LeasedActor<?> heir = LeasedActor.of(face);
                if (heir == null && !Refs.isTerminated(face)) {
                    return Refobs.external(Refs.typed(face));
                } else if (heir != null && takeBack(parent, heir) == Taken.FOR_SURE) {
                    return (Refob<U>) heir;
                }
            }
            Taken taken = managed == null ? Taken.NOT : takeBack(parent, managed);
            if (managed != null && taken == Taken.FOR_SURE) {
                return (Refob<U>) managed;
            } else if (taken == Taken.IN_DOUBT) {
                return spawnAfter(parent, new Predecessor(child, managed), behavior, name, props);
            }
        }
        return spawnAfter(parent, child == null ? null : new Predecessor(child, null), behavior, name, props);
    }

    private enum Taken {
        FOR_SURE,
        IN_DOUBT,
        NOT
    }

    private static Taken takeBack(ManagedActor parent, LeasedActor<?> child) {
        while (!child.isStopped() && !child.condemnIfStateIsGone()) {
            // A verdict on a child that the parent holds is bound to fail, unless it took that hold after the freeze.
            Heirs heirs = parent.heirsIfAny();
            boolean held = parent.knowledge().holds(child) && (heirs == null || !heirs.wasTakenFrozen(child));
            if (parent.takeBack(child)) {
                if (held || !child.isFrozenOrCondemned()) {
                    return Taken.FOR_SURE;
                }
                parent.children().heirs().takenFrozen(child);
                return Taken.IN_DOUBT;
            }
        }
        return Taken.NOT;
    }

    private static <U> void spawn(
            ManagedActor parent,
            LeasedActor<U> child,
            @Nullable Predecessor old,
            Behavior<U> behavior,
            @Nullable String name,
            Props props,
            @Nullable Children plain) {
        List<Target<?>> captured = Sender.captured(parent, Objects.requireNonNull(behavior, "behavior"));
        LeasedActor<?> inDoubt = old == null ? null : old.inDoubt();
        if (inDoubt != null) {
            captured = new ArrayList<>(captured);
            captured.add(inDoubt);
        }
        boolean guarded = child.guard() != null;
        child.routes = Forwarders.isRouter(behavior);
        if (!guarded) {
            parent.services().aggregator().throttle().beforeSpawn();
        }
        Knowledge knowledge =
                guarded ? Knowledge.spawnedUnheld(child, parent.actor()) : Knowledge.spawned(child, parent.actor());
        for (int i = 0; i < captured.size(); i++) {
            knowledge.activate(captured.get(i));
        }
        ManagedActor state = new ManagedActor(parent.services(), child, knowledge, plain);
        state.pathHash = parent.pathHash;
        state.inherit(parent);
        Spawned<U> first = new Spawned<>(state, behavior);
        child.bind(
                old == null
                        ? Spawns.spawn(parent.context(), first, name, props)
                        : inDoubt == null
                                ? ChildNames.succeed(parent, old.ref(), first, props)
                                : parent.children().heirs().spawnManaged(inDoubt, state, first, props));

        // Only now, since Akka may refuse the name. No snapshot can come between: it is the parent's turn.
        if (guarded) {
            parent.knowledge().spawnUnheld(child);
            parent.node().counters().guards.increment();
        } else {
            parent.knowledge().spawn(child);
        }
        for (int i = 0; i < captured.size(); i++) {
            parent.knowledge().create(child, captured.get(i));
        }
    }

    /** The plain context's spawn, which manages the child below {@code DRL.setupAll} or if its behavior asks for it. */
    <U> ActorRef<U> spawnPlain(Behavior<U> behavior, @Nullable String name, Props props) {
        Behavior<?> bare = Startup.withoutInterceptors(behavior);
        Services services = parent.services();
        Predecessor old = predecessor(parent, name);
        boolean guarded =
                behavior != null && (parent.managesAll() || (bare instanceof Wrapper wrapper && wrapper.managesAll()));
        if (guarded ? services.needsAkkaContext(behavior) : !(bare instanceof Wrapper)) {
            var real = parent.context().real();
            LeasedActor<?> inDoubt = old == null ? null : old.inDoubt();
            ActorRef<U> child = old != null
                    ? Refs.typed(
                            inDoubt == null
                                    ? ChildNames.succeed(parent, old.ref(), behavior, props)
                                    : heirs().spawnUnmanaged(inDoubt, behavior, props))
                    : name == null ? real.spawnAnonymous(behavior, props) : real.spawn(behavior, name, props);
            if (guarded) {
                // Its classic context gives it the parent's real reference.
                parent.actor()
                        .leases()
                        .exposeForGood(() -> new Permanence.ClassicContext(
                                "its child " + child.path().name()));
            }
            awaitUnmanaged(Refs.requireReal(child));
            return child;
        }
        LeasedActor<U> child = guarded
                ? services.guards().newActor()
                : new LeasedActor<>(parent.services().leasing(), false);

        try {
            spawn(parent, child, old, behavior, name, props, this);
            ActorRef<U> lease = child.lease(child.ref(), () -> Sites.SPAWN);
            services.leasing().sites().noteSpawn(parent.origin(), () -> BehaviorNames.origin(behavior));
            if (name != null && spawnsServices) {
                hold(child, Hold.SERVICE);
            } else if ((guarded || name != null || holdsAllPlain) && mayFind(name != null)) {
                hold(child, Hold.LOOK_UP);
            }
            if (lookUps != null) {
                awaitEndOfTurn(lookUps, Objects.requireNonNull(lease));
            }
            if (!guarded) {
                parent.announcePin(child);
                parent.knowledge().sendRelease(child, Target.OUTBOX);
            }
            return Objects.requireNonNull(lease);
        } finally {
            if (guarded) {
                child.unpin();
            }
        }
    }

    private boolean mayFind(boolean named) {
        if (holdsAllPlain || (named && (foundBefore || !parent.managesAll()))) {
            return true;
        }
        if (lookUps == null) {
            lookUps = new LookUps(
                    parent.services().leasing().scan(),
                    parent,
                    parent.behavior(),
                    Notice.of(own -> releaseUnfindable()));
        }
        return lookUps.mayFind(named);
    }

    private void awaitEndOfTurn(LookUps known, ActorRef<?> lease) {
        if (unjudged == null) {
            unjudged = new ArrayList<>(2);
        }
        if (unjudged.size() < Tuning.MOST_CHILDREN_AWAITING_TURN) {
            unjudged.add(lease);
            if (unjudged.size() == Tuning.MOST_CHILDREN_AWAITING_TURN) {
                known.readCallers();
                holdFindable(known);
            }
        }
    }

    /** If there have been spawns, holds the children that the behavior which they led to may look up. */
    void judgeSpawns() {
        if (unjudged == null || lookUps == null) {
            return;
        }
        Pins pins = parent.pinsIfAny();
        if (pins != null && pins.isBackingOff()) {
            // It has no behavior until the restart, which its children may outlast.
            return;
        }
        if (lookUps.readIfNew(parent.behavior())) {
            holdFindable(lookUps);
        }
        unjudged = null;
    }

    private void holdFindable(LookUps known) {
        if (known.mayFind(true)) {
            parent.shell().children().forEach(child -> {
                if (mayFind(isNamed(child.path()))) {
                    holdIfPlain(child);
                }
            });
        }
    }

    private void releaseUnfindable() {
        List<LeasedActor<?>> unfindable = new ArrayList<>();
        findable.forEach((child, hold) -> {
            if (hold == Hold.LOOK_UP && !mayFind(isNamed(child.path()))) {
                unfindable.add(child);
            }
        });
        unfindable.forEach(this::release);
    }

    private static boolean isNamed(ActorPath child) {
        return !child.name().startsWith("$");
    }

    /** Notes that the top actor of {@code DRL.setupAll} is starting. */
    void beginServices() {
        isTop = true;
        spawnsServices = true;
    }

    /** Notes that a supervisor is starting the actor's behavior again. */
    void restarting() {
        spawnsServices = isTop;
    }

    /** Notes the end of a start or a turn. */
    void endServices() {
        if (spawnsServices) {
            spawnsServices = false;
        }
    }

    private void awaitUnmanaged(akka.actor.ActorRef child) {
        LeasedActor<?> actor = parent.actor();
        Pin pin = new Pin(Pin.Kind.CHILD, child.path().toString(), null);
        if (!actor.isRoot() && Pins.begin(parent, pin)) {
            Listener.onTermination(child, () -> Pins.cancel(actor, pin));
        }
    }

    private void hold(LeasedActor<?> child, Hold why) {
        if (!findable.containsKey(child) && parent.anchor(child)) {
            findable.put(child, why);
            LeasedActor<?> actor = parent.actor();
            Listener.onTermination(child.ref(), () -> actor.notify(Notice.of(own -> release(child))));
        }
    }

    private void release(LeasedActor<?> child) {
        if (findable.remove(child) != null) {
            parent.unanchor(child);
        }
    }

    /** The answer of {@code getChild}. From now on the parent holds every named plain child, since it may ask again. */
    <U> @Nullable ActorRef<U> find(String name, @Nullable ActorRef<U> child) {
        if (!holdsAllPlain && parent.managesAll() && name.startsWith("$")) {
            if (child == null && lost != null) {
                tooLate("getChild", lost);
            }
            holdAllPlain();
        } else if (!foundBefore && parent.managesAll()) {
            if (child == null && lostNamed != null) {
                tooLate("getChild", lostNamed);
            }
            foundBefore = true;
            parent.shell().children().forEach(each -> {
                if (isNamed(each.path())) {
                    holdIfPlain(each);
                }
            });
        }
        if (child == null && parent.managesAll()) {
            missed("getChild", name);
        }
        return child == null ? null : expose(child, "getChild");
    }

    /**
     * Reports, once, that a look-up may have missed a child that went before the parent began to hold it. Any thread may
     * call it.
     *
     * @param name null if the call lists all children
     */
    void missed(String call, @Nullable String name) {
        ActorPath gone = name == null || name.startsWith("$") ? lost : lostNamed;
        // A collected parent's PostStop handler misses the children that went with it.
        if (gone != null && toldOf == null && !parent.actor().isCondemned()) {
            tooLate(call, gone);
        }
    }

    private void tooLate(String call, ActorPath child) {
        // One look-up can meet a child twice: as lost, and in Akka's table until the parent has heard of its end.
        if (!child.equals(toldOf)) {
            toldOf = child;
            Problems.tooLate(call, child, fix());
        }
    }

    /** A child that the user has looked up, behind a lease if it is managed. Null if it has just been collected. */
    private <U> @Nullable ActorRef<U> expose(ActorRef<U> child, String call) {
        akka.actor.ActorRef real = Refs.requireReal(child);
        ActorRef<U> exposed = lease(heirs == null ? child : Refs.typed(heirs.face(real)), call);
        LeasedActor<?> managed = exposed == null ? LeasedActor.of(real) : null;
        if (heirs != null || (managed != null && !managed.isCondemned())) {
            heirs().lookedUp(real, exposed != null);
        }
        return exposed;
    }

    private <U> @Nullable ActorRef<U> lease(ActorRef<U> child, String call) {
        LeasedActor<?> managed = LeasedActor.of(Refs.requireReal(child));
        if (managed == null) {
            return ChildNames.collectedHolder(parent, child.path().name()) == null ? child : null;
        }
        ActorRef<U> lease = managed.lease(managed.ref(), () -> call + " at " + Callers.site());
        if (lease == null || managed.isFrozenOrCondemned()) {
            // The name of a child from the DrlContext holds nothing, so to miss that one is no fault.
            if (isPlain(managed.ref())) {
                tooLate(call, managed.path());
            }
            return null;
        } else if (managed.standingGuard() == null) {
            parent.announcePin(managed);
        }
        return lease;
    }

    private String fix() {
        String spawner = lookUps == null ? null : lookUps.spawner();
        return parent.managesAll()
                ? "The class files did not show that its parent looks children up. Add " + SetupAllSettings.KEEP
                        + " += \"" + (spawner != null ? spawner : BehaviorNames.of(parent)) + "\" to the configuration."
                : FIX;
    }

    /** All children, for the user. From now on the parent holds every plain one, since it may ask again. */
    <U> List<ActorRef<U>> exposeAll(Iterable<ActorRef<U>> children) {
        if (!listedBefore && lost != null) {
            tooLate("getChildren", lost);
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

    private static boolean isPlain(akka.actor.ActorRef child) {
        return Startup.initialBehavior(child) instanceof Spawned<?> spawned && spawned.isPlain();
    }

    private void holdIfPlain(akka.actor.ActorRef child) {
        if (Startup.initialBehavior(child) instanceof Spawned<?> spawned && spawned.isPlain()) {
            hold(spawned.actor(), Hold.LOOK_UP);
        }
    }

    void lose(LeasedActor<?> child) {
        lost = child.path();
        if (isNamed(child.path())) {
            lostNamed = child.path();
        }
    }

    /** Stops a child, which stays live until it has: what it sends from {@code PostStop} is the program's doing. */
    void stop(akka.actor.ActorRef child) {
        if (child.path().parent().equals(parent.actor().path())) {
            parent.watches().stopping(child);
            child = heirs == null ? child : heirs.stopping(child);
            LeasedActor<?> managed = LeasedActor.of(child);
            if (managed != null && managed.pin()) {
                parent.announcePin(managed);
            }
        }
        parent.context().real().stop(Refs.typed(child));
    }

    /** Words that can follow "holds it", or null unless the parent holds this child because it can be found. */
    @Nullable
    String howFindable(Target<?> child) {
        Hold hold = findable.get(child);
        if (hold == Hold.SERVICE) {
            return "as a named child that the top actor started with, which others may address by path";
        }
        return hold == null
                ? null
                : lookUps == null || holdsAllPlain || foundBefore ? LookUps.BY_PARENT : lookUps.reason();
    }
}
