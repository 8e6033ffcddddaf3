package io.drl.akka.internal.context;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.bridge.AkkaBehaviors;
import io.drl.akka.internal.bridge.ClassicRestart;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.StandIn;
import io.drl.akka.internal.bridge.Turns;
import io.drl.akka.internal.detect.Condemnation;
import io.drl.akka.internal.detect.Freezing;
import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.lease.Box;
import io.drl.akka.internal.lease.Guard;
import io.drl.akka.internal.lease.HandOuts;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Parker;
import io.drl.akka.internal.lease.Parking;
import io.drl.akka.internal.metrics.CollectedPaths;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.pin.StateTrace;
import io.drl.akka.internal.pin.Watches;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A managed actor's life under Akka, from its start through each turn to its stop. Here the earlier packages each get their
 * say. Like its superclass, it belongs to whoever has the actor's turn.
 */
@Untraced
@SuppressWarnings("ReferenceEquality") // There is one Target per actor.
public final class ManagedActor extends ActorState implements Turns, Pins.Owner, Parker.Owner {
    private final Services services;
    /** The parent's, if it spawned this actor with the plain context. */
    private final @Nullable Children siblings;

    /** For {@link CollectedPaths}. Until the start it is the parent's. */
    long pathHash;

    private @Nullable ManagedContext<?> context;

    // Made when first needed, as most actors need none.
    private @Nullable Pins pins;

    private @Nullable Watches watches;

    private @Nullable Children children;

    private @Nullable Parker parker;

    /** The first behavior while it starts. */
    private @Nullable Behavior<?> starting;

    /** What stands in for the first behavior, if a classic supervisor may ask for it again. */
    private @Nullable Object restartsWith;

    private ClassicRestart restart = ClassicRestart.NEVER;

    ManagedActor(Services services, LeasedActor<?> actor, Knowledge knowledge, @Nullable Children siblings) {
        super(actor, knowledge);
        this.services = services;
        this.siblings = siblings;
    }

    @Override
    public LeasedActor<?> actor() {
        return (LeasedActor<?>) super.actor();
    }

    Services services() {
        return services;
    }

    /** Takes over the running actor, or the new instance that a classic supervisor has made of it. */
    <T> void install(TypedActorContext<T> akkaContext) {
        if (context != null) {
            retire(context);
        }
        boolean first = runIn(Shell.install(akkaContext, this));
        context = new ManagedContext<>(akkaContext, this);
        if (first) {
            pathHash = actor().isRoot()
                    ? CollectedPaths.hash(actor().path())
                    : CollectedPaths.hash(pathHash, actor().path().name());
            if (actor().isRoot()) {
                restart = ClassicRestart.of(actor().ref());
            } else {
                shell().answerIdentify();
            }
            actor().started(this);
            services.started(actor());
        }
    }

    /** A callback may still have the context from before a classic restart, and can wake the actor with it. */
    private void retire(ManagedContext<?> earlier) {
        Parking parking = actor().parkingIfAny();
        Box box = parking == null ? null : parking.box();
        if (box != null) {
            earlier.keep(box);
            // The cell keeps Akka's earlier context if that made a message adapter, and must not reach the box by it.
            shell().takeState();
        }
    }

    /** Starts a behavior with our context in place of Akka's. */
    @SuppressWarnings("unchecked")
    <T> Behavior<T> start(Behavior<T> behavior) {
        ManagedContext<T> own = (ManagedContext<T>) context();
        boolean entered = enterIfOutside();
        // Every spawn comes here, often with DRL.setup around the user's lambda.
        Class<?> wrapped = behavior instanceof Wrapper wrapper ? wrapper.wrappedClass() : null;
        startsWith(BehaviorNames.name(wrapped) != null ? wrapped : BehaviorNames.origin(behavior));
        starting = behavior;
        if (children != null) {
            children.restarting();
        }
        try {
            Behavior<T> started = Behavior.start(behavior, own);
            starting = started;
            if (children != null) {
                children.judgeSpawns();
            }
            if (entered && pins != null && StateTrace.spawnsHavePaid(this)) {
                // A start ends no turn, and its futures would otherwise seem to hide what the first message brings.
                StateTrace.runIfChanged(this);
            }
            return Interpreter.isConcrete(started) ? new ManagedBehavior<>(started, own) : started;
        } finally {
            starting = null;
            if (children != null) {
                children.endServices();
            }
            if (entered) {
                leave();
            }
        }
    }

    /** Whether the actor is a group router that is starting, and so asks for its reference only to subscribe. */
    boolean isStartingGroupRouter() {
        return starting != null && AkkaBehaviors.isGroupRouter(starting);
    }

    /** The behavior that is running or starting. The caller is in the actor's own turn. */
    Behavior<?> behavior() {
        return starting != null ? starting : shell().behavior();
    }

    void inherit(ManagedActor parent) {
        if (parent.managesAll()) {
            manageAll();
        }
        restart = parent.restart;
    }

    void keepForRestart(Behavior<?> first) {
        if (restart != ClassicRestart.NEVER) {
            restartsWith = actor().deposit(first, false);
        }
    }

    @Nullable
    Object restartsWith() {
        return StandIn.read(restartsWith);
    }

    /** Rule Receive. */
    @Override
    public @Nullable Object beginTurn(ActorRef sender) {
        if (!actor().awaken() || !unpark()) {
            collectIfUnreachable();
            return null;
        }
        if (!actor().stirred) {
            actor().stirred = true;
        }
        if (actor().collectable) {
            services.observer().woke(this, sender);
        }
        drain();
        if (sender instanceof Envelope envelope) {
            if (envelope.recipient() == actor()) {
                open(envelope);
            }
        } else {
            if (watches != null) {
                watches.endIfOver(sender);
            }
            if (services.leasing().transits().areUsed() && !actor().routes) {
                services.leasing().transits().arrive(this, shell().currentMessage());
            }
        }

        return enter();
    }

    /** Rule Idle. */
    @Override
    public void endTurn(Object turn, boolean failed) {
        ((Turn) turn).leave();
        if (children != null) {
            children.endServices();
            children.judgeSpawns();
        }
        if (failed) {
            return;
        }
        if (InlineDetector.collectAfterTurn(this)) {
            return;
        }
        if (actor().reportWanted || StateTrace.refobsHavePiledUp(this)) {
            services.aggregator().snapshotter().reportBusy(this);
        } else if (StateTrace.spawnsHavePaid(this) || node().settings().traceEveryMessage()) {
            StateTrace.runIfChanged(this);
        }
        if (actor().standingGuard() == null) {
            InlineDetector.collectIfYoungGarbage(this);
        } else if (services.leasing().parks()) {
            parker().parkEarly();
        }
    }

    @Override
    public boolean awaitsVerdict() {
        return actor().awaken() || !actor().isCondemned();
    }

    @Override
    public void beginRestart() {
        unparkToEnd();
    }

    @Override
    public void beginStop() {
        Freezing.endIfFrozen(actor());
        settleHeirs();
        unparkToEnd();
        boolean collected = !actor().awaken();
        services.stopping(actor(), pathHash, collected);
        if (collected && siblings != null) {
            siblings.lose(actor());
        }
        enter();
    }

    @Override
    public void endStop() {
        leave();
        // A callback may keep the context long after, and must not keep the actors that the state leads to.
        context().stopped();
        if (services.leasing().mayPark()) {
            shell().takeState();
        }
        if (watches != null) {
            watches.discardMessages();
        }
        if (isCondemned()) {
            shell().markCollected();
        }
        knowledge().stop(Target.OUTBOX);
        actor().stopped();
        services.stopped(actor(), knowledge().version() > 0);
    }

    /** For an actor that failed to start, and so gets no {@code PostStop}. */
    void stopUnstarted() {
        beginStop();
        endStop();
    }

    @Override
    public ActorRef identity() {
        return HandOuts.leased(actor().ref(), () -> "an answer to Identify or resolveOne");
    }

    @Override
    public void woken() {
        services.aggregator().snapshotter().visit(this);
    }

    /** An actor whose state has gone is left with its {@code PostStop} handler. */
    @SuppressWarnings("unchecked")
    private void unparkToEnd() {
        if (!unpark()) {
            unreachable();
            Behavior<?> handler = parker().abandon();
            ManagedContext<Object> fresh = new ManagedContext<>(shell().akkaContext(), this);
            context = fresh;
            shell().become(
                            handler == null
                                    ? Behaviors.empty()
                                    : new ManagedBehavior<>((Behavior<Object>) handler, fresh));
        }
    }

    @Override
    public boolean unpark() {
        return parker == null || !parker.isParked() || parker.unpark();
    }

    @Override
    public void park() {
        if (services.leasing().parks() && !actor().isRoot()) {
            parker().park();
        }
    }

    @Override
    public boolean collectIfUnreachable() {
        Parking parking = actor().parkingIfAny();
        if (parking != null && parking.isUnreachable()) {
            unreachable();
        }
        return actor().isCondemned();
    }

    @Override
    public void reported(Snapshot snapshot) {
        if (parker != null) {
            parker.listed(snapshot.listed());
        }
        Guard guard = actor().guard();
        if (guard != null) {
            guard.settle();
        }
    }

    @Override
    public void selfDestruct() {
        LocalActor<?> above = actor().watchedSilently ? LocalActor.of(Refs.parent(actor().ref())) : null;
        ActorState parent = above == null ? null : above.state();
        if (parent == null) {
            shell().selfDestruct();
            return;
        }
        // If the parent never gets to it, it is stopping, and takes its children along.
        parent.actor().notify(Notice.of(own -> {
            ((ManagedActor) own).watches().endSilently(actor().ref());
            shell().selfDestruct();
        }));
        InlineDetector.settleIfIdle(parent);
    }

    @Override
    public void forEachRoot(BiConsumer<String, Object> action) {
        shell().forEachRoot(action);
        if (starting != null) {
            action.accept("its behavior", starting);
        }
        // Nobody expects a dropped refob to be held for the sake of an accident. Its use would then throw.
        Object first = restart == ClassicRestart.BY_DESIGN ? restartsWith() : null;
        if (first != null) {
            action.accept("the behavior that it would restart with", first);
        }
        if (pins != null) {
            Object shared = pins.sharedState();
            if (shared != null) {
                action.accept("what a future from pipeToSelf may have captured", shared);
            }
            for (Pin pin : pins.all()) {
                if (pin.retained != null) {
                    action.accept("what waits for " + pin, pin.retained);
                }
                Object result = pin.result;
                if (result != null) {
                    action.accept("the result of " + pin, result);
                }
            }
        }
        if (watches != null) {
            watches.forEachMessage(message -> action.accept("a watchWith message", message));
        }
    }

    boolean isPlainChild() {
        return siblings != null;
    }

    @Override
    public ManagedContext<?> context() {
        return Objects.requireNonNull(context);
    }

    @Override
    public Pins pins() {
        if (pins == null) {
            pins = new Pins(this);
        }
        return pins;
    }

    @Override
    public @Nullable Pins pinsIfAny() {
        return pins;
    }

    Watches watches() {
        if (watches == null) {
            watches = new Watches(this);
        }
        return watches;
    }

    @Override
    public Parker parker() {
        if (parker == null) {
            parker = new Parker(this, this);
        }
        return parker;
    }

    @Nullable
    public Parker parkerIfAny() {
        return parker;
    }

    @Override
    public @Nullable ManagedContext<?> swapContext(Parker.@Nullable Context next) {
        ManagedContext<?> last = context;
        context = (ManagedContext<?>) next;
        return last;
    }

    @Override
    public boolean waitsForAnything() {
        return (pins != null && !pins.isEmpty()) || (watches != null && watches.isOwedSignal());
    }

    @Nullable
    public String howFindable(Target<?> child) {
        return children == null ? null : children.howFindable(child);
    }

    /** As {@link Children#missed}. */
    void missedChild(String call, @Nullable String name) {
        Children own = children;
        if (own != null) {
            own.missed(call, name);
        }
    }

    void restarting() {
        if (children != null) {
            children.restarting();
        }
    }

    public boolean holdsByWatch(Target<?> target) {
        return watches != null && watches.holds(target);
    }

    /** As {@link Heirs#settle(String)}. */
    void settleHeir(String name) {
        Heirs heirs = heirsIfAny();
        if (heirs != null) {
            heirs.settle(name);
        }
    }

    /** As {@link Heirs#settleAll}. */
    void settleHeirs() {
        Heirs heirs = heirsIfAny();
        if (heirs != null) {
            heirs.settleAll();
        }
    }

    @Nullable
    Heirs heirsIfAny() {
        return children == null ? null : children.heirsIfAny();
    }

    Children children() {
        if (children == null) {
            children = new Children(this);
        }
        return children;
    }

    @Override
    protected void released() {
        InlineDetector.settleIfIdle(this);
    }

    @Override
    public void unreachable() {
        Condemnation.condemnUnreachable(this, parker().hadOwners());
    }

    @Override
    public Behavior<?> anyBehavior() {
        Behavior<?> parked = parker == null ? null : parker.behavior();
        return parked != null ? parked : super.anyBehavior();
    }
}
