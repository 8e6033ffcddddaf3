package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.AkkaBehaviors;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Turns;
import io.drl.akka.internal.lease.Parking;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A managed actor's state and turns. It belongs to whoever has the actor's turn: the actor, or a thread that has
 * borrowed it. It outlives restarts, of any supervisor.
 */
@Untraced
@SuppressWarnings("ReferenceEquality") // There is one Target per actor.
public final class ActorState extends Snapshotter implements Turns {
    /** Keeping an envelope costs more than making one, so an actor with many recipients seldom does. */
    private static final int KEEP_ENVELOPE_EVERY = 64;

    private final LocalActor<?> actor;
    private final Knowledge knowledge;

    /** The parent's, if it spawned this actor with the plain context. */
    private final @Nullable Children siblings;

    /** For {@link CollectedPaths}. Until the start it is the parent's. */
    long pathHash;

    private @Nullable Shell shell;
    private @Nullable ManagedContext<?> context;

    /** Serves every message without a refob to its recipient, so that a long queue of them takes no more heap. */
    private @Nullable Envelope emptyEnvelope;

    // Made when first needed, as most actors need none.
    private @Nullable Pins pins;
    private @Nullable Watches watches;
    private @Nullable Children children;
    private @Nullable Parker parker;

    /** The user's class in the first behavior, which outlasts that behavior. */
    private @Nullable Class<?> origin;

    /** The first behavior while it starts. */
    private @Nullable Behavior<?> starting;

    /** What {@link Deposit} gave for the first behavior, if a classic supervisor may ask for it again. */
    private @Nullable Object restartsWith;

    private boolean managesAll;
    private boolean mayBeRestarted;

    ActorState(LocalActor<?> actor, Knowledge knowledge, @Nullable Children siblings) {
        this.actor = actor;
        this.knowledge = knowledge;
        this.siblings = siblings;
    }

    /** Takes over the running actor, or the new instance that a classic supervisor has made of it. */
    <T> void install(TypedActorContext<T> akkaContext) {
        boolean first = shell == null;

        shell = Shell.install(akkaContext, this);
        context = new ManagedContext<>(akkaContext, this);
        if (first) {
            pathHash = actor.isRoot()
                    ? CollectedPaths.hash(actor.path())
                    : CollectedPaths.hash(pathHash, actor.path().name());
            mayBeRestarted |= actor.isRoot() && Refs.mayHaveClassicParent(actor.path());
            actor.started(this);
            collector().started(actor);
        }
    }

    /** Starts a behavior with our context in place of Akka's. */
    @SuppressWarnings("unchecked")
    <T> Behavior<T> start(Behavior<T> behavior) {
        ManagedContext<T> own = (ManagedContext<T>) context();
        boolean entered = enterIfOutside();
        origin = BehaviorNames.origin(behavior);
        starting = behavior;
        if (children != null) {
            children.restarting();
        }
        try {
            Behavior<T> started = Behavior.start(behavior, own);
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

    /** Puts the actor and all below it under {@code DRL.setupAll}. */
    void manageAll() {
        managesAll = true;
    }

    void inherit(ActorState parent) {
        managesAll = parent.managesAll;
        mayBeRestarted = parent.mayBeRestarted;
    }

    void keepForRestart(Behavior<?> first) {
        restartsWith = Deposit.of(actor, first);
    }

    @Nullable
    Object restartsWith() {
        return Deposit.read(restartsWith);
    }

    /** Rule Receive. */
    @Override
    public @Nullable Object beginTurn(ActorRef sender) {
        if (!actor.awaken() || !unpark()) {
            collectIfUnreachable();
            return null;
        }
        if (!actor.stirred) {
            actor.stirred = true;
        }
        if (actor.collectable) {
            collector().observer().woke(this, sender);
        }
        drain();
        if (sender instanceof Envelope envelope) {
            if (envelope.recipient() == actor) {
                open(envelope);
            }
        } else if (watches != null) {
            watches.endIfOver(sender);
        }

        return enter();
    }

    /** Rule Idle. */
    @Override
    public void endTurn(Object turn, boolean failed) {
        ((Turn) turn).leave();
        if (children != null) {
            children.endServices();
        }
        if (failed) {
            return;
        }
        if (actor.hasNotices() || knowledge.isSimpleGarbage()) {
            if (collectIfSimpleGarbage()) {
                return;
            }
            if (knowledge.isSimpleGarbage() && !shell().isQuiet()) {
                settleLater(RETRIES);
            }
        }
        if (actor.reportWanted || refobsHavePiledUp()) {
            reportBusy();
        } else if (spawnsHavePaid() || collector().settings().traceEveryMessage()) {
            trace();
        }
        if (actor.standingGuard() == null) {
            collectIfYoungGarbage();
        } else if (collector().parks()) {
            parker().parkEarly();
        }
    }

    @Override
    public void beginRestart() {
        unparkToEnd();
    }

    @Override
    public void beginStop() {
        unparkToEnd();
        boolean collected = !actor.awaken();
        collector().stopping(actor, pathHash, collected);
        if (collected && siblings != null) {
            siblings.lose(actor);
        }
        enter();
    }

    @Override
    public void endStop() {
        leave();
        // A callback may keep the context long after, and must not keep the actors that the state leads to.
        context().stopped();
        if (collector().mayPark()) {
            shell().takeState();
        }
        if (watches != null) {
            watches.discardMessages();
        }
        knowledge.stop(Target.OUTBOX);
        actor.stopped();
        collector().stopped(actor, knowledge.version() > 0);
    }

    private void unparkToEnd() {
        if (!unpark()) {
            Condemnation.condemnUnreachable(this);
            parker().unparkHandler();
        }
    }

    /** Puts the state back in the cell if it is parked. False if it has gone. */
    boolean unpark() {
        return parker == null || !parker.isParked() || parker.unpark();
    }

    /** Parks an actor that has just given a snapshot, if it can be. */
    void park() {
        if (collector().parks() && !actor.isRoot()) {
            parker().park();
        }
    }

    /** Whether the actor is condemned, which it is from now on if the JVM has collected its box. */
    boolean collectIfUnreachable() {
        Parking parking = actor.parkingIfAny();
        if (parking != null && parking.isUnreachable()) {
            Condemnation.condemnUnreachable(this);
        }
        return actor.isCondemned();
    }

    void reported(Snapshot snapshot) {
        if (parker != null) {
            parker.listed(snapshot.listed());
        }
        Guard guard = actor.guard();
        if (guard != null) {
            guard.settle();
        }
    }

    /** Stops a condemned actor. Any thread may call this. */
    void selfDestruct() {
        LocalActor<?> above = actor.watchedSilently ? LocalActor.of(Refs.parent(actor.ref())) : null;
        ActorState parent = above == null ? null : above.state();
        if (parent == null) {
            shell().selfDestruct();
            return;
        }
        // If the parent never gets to it, it is stopping, and takes its children along.
        parent.actor.notify(Notice.of(own -> {
            own.watches().endSilently(actor.ref());
            shell().selfDestruct();
        }));
        parent.settleIfIdle(RETRIES);
    }

    /** For an actor that failed to start, and so gets no {@code PostStop}. */
    void stopUnstarted() {
        beginStop();
        endStop();
    }

    @Override
    public void woken() {
        if (!visit()) {
            actor.dirtied(true);
        }
    }

    /** Enters the actor's code, unless its shell has: a shell does not see the turn in which it is installed. */
    boolean enterIfOutside() {
        if (Turn.current().actor == this) {
            return false;
        }
        actor.awaken();
        enter();
        return true;
    }

    // A turn writes to no field that it need not: an actor that changes cores pays for each cache line that it wrote.
    private Turn enter() {
        Turn turn = Turn.refreshed();
        turn.enter(this);
        stateChanged();
        return turn;
    }

    void leave() {
        Turn.current().leave();
    }

    void requireOwnTurn(String operation) {
        if (Turn.current().actor != this) {
            collector().counters().misuses.increment();
            throw Problems.wrongTurn(operation, actor);
        }
    }

    /** As {@link #requireOwnTurn}, for an operation that observe mode can manage without. */
    boolean checkOwnTurn(String operation) {
        boolean own = Turn.current().actor == this;
        if (!own) {
            collector().observer().misuse(() -> Problems.wrongTurn(operation, actor));
        }
        return own;
    }

    void drain() {
        if (actor.hasNotices()) {
            for (Notice notice = actor.takeNotices(); notice != null; notice = notice.next) {
                notice.apply(this);
            }
        }
    }

    /** Counts an envelope and takes what is in it. */
    void open(Envelope envelope) {
        Target<?> counter = envelope.counter();
        if (counter != null) {
            knowledge.receive(counter);
        }
        Object contents = envelope.open();
        if (contents == null) {
            return;
        }
        stateChanged();
        if (contents instanceof Target<?> target) {
            knowledge.activate(target);
        } else if (contents instanceof Pin pin) {
            pins().end(pin);
        } else {
            ((List<?>) contents).forEach(target -> knowledge.activate((Target<?>) target));
        }
    }

    /** Opens the envelope of a message that was dropped, and releases the refobs that only it brought. */
    void discard(Envelope envelope) {
        List<Target<?>> unwanted = envelope.targets().stream()
                .filter(target -> !knowledge.holds(target))
                .toList();
        open(envelope);
        unwanted.forEach(target -> knowledge.sendRelease(target, Target.OUTBOX));
    }

    /** An envelope with no refob, for a message that is this many along its refob. */
    Envelope emptyEnvelope(Target<?> recipient, long sent) {
        Envelope envelope = emptyEnvelope;
        if (envelope == null || envelope.recipient() != recipient) {
            envelope = Envelope.counted(recipient, actor, null);
            if (sent % KEEP_ENVELOPE_EVERY == 0) {
                emptyEnvelope = envelope;
            }
        }
        return envelope;
    }

    /** Holds an actor whatever the state holds, even with no refob to it. False if it is condemned. */
    boolean anchor(LocalActor<?> target) {
        if (knowledge.holds(target)) {
            knowledge.anchor(target);
            return true;
        }
        if (!target.pin()) {
            return false;
        }
        LocalActor<?> owner = actor;
        target.notify(Notice.of(granter -> granter.knowledge.grant(owner)));
        knowledge.anchorGranted(target);
        target.unpin();
        return true;
    }

    void unanchor(Target<?> target) {
        knowledge.unanchor(target, Target.OUTBOX);
        stateChanged();
    }

    /**
     * Puts the target's older snapshots at odds with this actor's next one, after this actor has pinned it. The pin
     * alone would stop this node's aggregator, but not another's that has those snapshots.
     */
    void announcePin(LocalActor<?> target) {
        knowledge.sendInfo(target, Target.OUTBOX);
    }

    /** Rule Out for a target that this actor holds. The Info goes at once, lest this node fail before it is sent. */
    public void sendOut(Target<?> target) {
        knowledge.create(ActorName.OUTSIDE, target);
        knowledge.sendInfo(target, Target.OUTBOX);
        target.becomeReceptionist();
    }

    /** Gives, with a label, each object from which the actor's code can still get at a refob. */
    void forEachRoot(BiConsumer<String, Object> action) {
        shell().forEachRoot(action);
        Object first = restartsWith();
        if (first != null) {
            action.accept("the behavior that it would restart with", first);
        }
        if (pins != null) {
            for (Pin pin : pins.all()) {
                if (pin.retained != null) {
                    action.accept("what waits for " + pin, pin.retained);
                }
            }
        }
        if (watches != null) {
            watches.forEachMessage(message -> action.accept("a watchWith message", message));
        }
    }

    @Override
    ActorState state() {
        return this;
    }

    public LocalActor<?> actor() {
        return actor;
    }

    public Knowledge knowledge() {
        return knowledge;
    }

    Collector collector() {
        return actor.collector();
    }

    boolean isCondemned() {
        return actor.isCondemned();
    }

    boolean isPlainChild() {
        return siblings != null;
    }

    Shell shell() {
        return Objects.requireNonNull(shell);
    }

    ManagedContext<?> context() {
        return Objects.requireNonNull(context);
    }

    Pins pins() {
        if (pins == null) {
            pins = new Pins(this);
        }
        return pins;
    }

    @Nullable
    Pins pinsIfAny() {
        return pins;
    }

    Watches watches() {
        if (watches == null) {
            watches = new Watches(this);
        }
        return watches;
    }

    Parker parker() {
        if (parker == null) {
            parker = new Parker(this);
        }
        return parker;
    }

    @Nullable
    Parker parkerIfAny() {
        return parker;
    }

    /** The context goes into the box with the state. */
    @Nullable
    ManagedContext<?> swapContext(@Nullable ManagedContext<?> next) {
        ManagedContext<?> last = context;
        context = next;
        return last;
    }

    @Nullable
    Class<?> origin() {
        return origin;
    }

    boolean managesAll() {
        return managesAll;
    }

    boolean mayBeRestarted() {
        return mayBeRestarted;
    }

    /** Whether the actor's code can have got at a refob that it may pass on. */
    boolean mayHaveRefobs() {
        return knowledge.holdsAny() || actor.isRefobTaken();
    }

    /** Whether something that leads to no box will wake the actor. */
    boolean waitsForAnything() {
        return (pins != null && !pins.isEmpty()) || (watches != null && watches.isOwedSignal());
    }

    @Nullable
    String howFindable(Target<?> child) {
        return children == null ? null : children.howFindable(child);
    }

    void restarting() {
        if (children != null) {
            children.restarting();
        }
    }

    boolean holdsByWatch(Target<?> target) {
        return watches != null && watches.holds(target);
    }

    Children children() {
        if (children == null) {
            children = new Children(this);
        }
        return children;
    }
}
