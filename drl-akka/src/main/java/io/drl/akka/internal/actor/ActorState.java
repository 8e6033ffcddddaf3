package io.drl.akka.internal.actor;

import akka.actor.typed.Behavior;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.settings.Tuning;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the protocol keeps for a managed actor. It belongs to whoever has the actor's turn: the actor, or a thread that has
 * borrowed it. It outlives restarts, of any supervisor.
 */
@Untraced
@SuppressWarnings("ReferenceEquality") // There is one Target per actor.
public abstract class ActorState implements LocalActor.Holder {

    private final LocalActor<?> actor;
    private final Knowledge knowledge;

    /** Serves every message without a refob to its recipient, so that a long queue of them takes no more heap. */
    private @Nullable Envelope emptyEnvelope;

    /** The user's class in the first behavior, which outlasts that behavior. */
    private @Nullable Class<?> origin;

    private boolean managesAll;

    /** Any thread may set it. One that does so late only delays a release. */
    private boolean hasDrlContext;

    private Host.@Nullable Cell cell;

    // Notes for tracing.
    private boolean stateChanged = true;
    /** How many releasable refobs pay for a trace that nobody asked for. */
    public int traceAt = Tuning.REFOBS_PER_TRACE;
    /** How many objects of a trace the spawns since the last have paid for. */
    public int traceCredit;
    /** About how many objects the next trace will visit. The schedule may read this late. */
    public int traceCost;

    /** How often the inline detector may still look for a cycle from here. */
    public byte attempts = Tuning.YOUNG_ATTEMPTS;

    // Notes for snapshots.
    private boolean wholeWanted;
    /** The version that the actor's latest snapshot has or is about to have, for the last check before condemning. */
    private volatile int version;
    /** How many facts the last snapshot had. The schedule may read this late. */
    public short facts;
    /** How many visits in a row have run out of memory. Each doubles the delay of the next. */
    public byte failedVisits;

    protected ActorState(LocalActor<?> actor, Knowledge knowledge) {
        this.actor = actor;
        this.knowledge = knowledge;
    }

    /** Called by any thread that has posted a release, after which the actor may be garbage. */
    protected abstract void released();

    /** Gives, with a label, each object from which the actor's code can still get at a refob. */
    public abstract void forEachRoot(BiConsumer<String, Object> action);

    /** Puts the state back in the cell if it is parked. False if it has gone. */
    public boolean unpark() {
        return true;
    }

    /** Called after each snapshot. */
    public void reported(Snapshot snapshot) {}

    /** Called after a snapshot that left the actor with nothing to do. */
    public void park() {}

    /** Whether the actor is condemned, which it is from now on if its state has gone. */
    public boolean collectIfUnreachable() {
        return isCondemned();
    }

    /** Stops a condemned actor. Any thread may call this. */
    public void selfDestruct() {
        cell().selfDestruct();
    }

    /** The behavior, in the cell or parked. Any thread may ask. */
    public Behavior<?> anyBehavior() {
        return shell().behavior();
    }

    /** Enters the actor's code, unless its shell has: a shell does not see the turn in which it is installed. */
    public boolean enterIfOutside() {
        if (Turn.current().actor == this) {
            return false;
        }
        actor.awaken();
        enter();
        return true;
    }

    // A turn writes to no field that it need not: an actor that changes cores pays for each cache line that it wrote.
    protected final Turn enter() {
        Turn turn = Turn.refreshed();
        turn.enter(this);
        stateChanged();
        return turn;
    }

    public void leave() {
        Turn.current().leave();
    }

    public void requireOwnTurn(String operation) {
        if (Turn.current().actor != this) {
            node().counters().misuses.increment();
            throw Problems.wrongTurn(operation, actor);
        }
    }

    /** As {@link #requireOwnTurn}, for an operation that observe mode can manage without. */
    public boolean checkOwnTurn(String operation) {
        boolean own = Turn.current().actor == this;
        if (!own) {
            node().misuses().report(() -> Problems.wrongTurn(operation, actor));
        }
        return own;
    }

    public void drain() {
        if (actor.hasNotices()) {
            for (Notice notice = actor.takeNotices(); notice != null; notice = notice.next) {
                try {
                    notice.apply(this);
                } catch (Throwable failure) {
                    // It may have named an owner. Those behind it are still due.
                    keepAfter(failure);
                }
            }
        }
    }

    /** Keeps the actor for good, since a failure has left its knowledge in doubt. */
    public final void keepAfter(Throwable failure) {
        actor.pin();
        node().failures().log("DRL: the collector failed in its work on {}, which stays alive", actor, failure);
    }

    /** Counts an envelope and takes what is in it. */
    public void open(Envelope envelope) {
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
        } else if (contents instanceof Envelope.Arrival pin) {
            pin.arrived(this);
        } else {
            ((List<?>) contents).forEach(target -> knowledge.activate((Target<?>) target));
        }
    }

    /** Takes the refobs of a message that may have been handled already, or may still be in the mailbox. */
    void keepForGood(Envelope envelope) {
        List<Target<?>> targets = envelope.targets();
        if (!targets.isEmpty()) {
            envelope.open();
            targets.forEach(knowledge::activate);
            targets.stream().filter(target -> target != actor).forEach(knowledge::anchor);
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
            if (sent % Tuning.KEEP_ENVELOPE_EVERY == 0) {
                emptyEnvelope = envelope;
            }
        }
        return envelope;
    }

    /** Holds an actor whatever the state holds, even with no refob to it. False if it is condemned. */
    public boolean anchor(LocalActor<?> target) {
        if (knowledge.holds(target)) {
            knowledge.anchor(target);
            return true;
        }
        return acquire(target, knowledge::anchorGranted);
    }

    /** Gives this actor's code a refob to an actor that it may have forgotten. False if that one is condemned. */
    public boolean takeBack(LocalActor<?> target) {
        target.refobTaken();
        if (knowledge.holds(target)) {
            // It may have been waiting only for a future.
            knowledge.seen(target);
            return true;
        }
        return acquire(target, knowledge::activate);
    }

    private boolean acquire(LocalActor<?> target, Consumer<LocalActor<?>> take) {
        if (!target.pin()) {
            return false;
        }
        LocalActor<?> owner = actor;
        target.notify(Notice.of(granter -> granter.knowledge.grant(owner)));
        take.accept(target);
        target.unpin();
        return true;
    }

    public void unanchor(Target<?> target) {
        knowledge.unanchor(target, Target.OUTBOX);
        stateChanged();
    }

    /**
     * Puts the target's older snapshots at odds with this actor's next one, after this actor has pinned it. The pin
     * alone would stop this node's aggregator, but not another's that has those snapshots.
     */
    public void announcePin(Target<?> target) {
        knowledge.sendInfo(target, Target.OUTBOX);
    }

    /** Rule Out for a target that this actor holds. The Info goes at once, lest this node fail before it is sent. */
    public void sendOut(Target<?> target) {
        knowledge.create(ActorName.OUTSIDE, target);
        knowledge.sendInfo(target, Target.OUTBOX);
        target.becomeReceptionist();
    }

    @Override
    public LocalActor<?> actor() {
        return actor;
    }

    public Knowledge knowledge() {
        return knowledge;
    }

    public LocalNode node() {
        return actor.node();
    }

    @Nullable
    public Class<?> origin() {
        return origin;
    }

    public boolean managesAll() {
        return managesAll;
    }

    /** Whether the actor's code can have got at a refob that it may pass on. */
    public boolean mayHaveRefobs() {
        return knowledge.holdsAny() || actor.isRefobTaken();
    }

    public final void drlContextTaken() {
        if (!hasDrlContext) {
            hasDrlContext = true;
        }
    }

    /** Whether the actor's code has refobs, or the means to spawn some. */
    public final boolean usesRefobs() {
        return hasDrlContext || knowledge.holdsAny();
    }

    public final boolean isCondemned() {
        return actor.isCondemned();
    }

    public final Host.Cell cell() {
        return Objects.requireNonNull(cell);
    }

    /** The cell, for what only Akka's has. */
    public final Shell shell() {
        return (Shell) cell();
    }

    /** Gives the actor its cell, or a new one after a classic restart. False if it had one. */
    protected final boolean runIn(Host.Cell own) {
        boolean first = cell == null;
        cell = own;
        return first;
    }

    protected final void startsWith(@Nullable Class<?> usersClass) {
        origin = usersClass;
    }

    /** Puts the actor and all below it under {@code DRL.setupAll}. */
    public final void manageAll() {
        managesAll = true;
    }

    /** Has the next snapshot trace the state first. */
    public final void stateChanged() {
        if (!stateChanged) {
            stateChanged = true;
        }
    }

    public final boolean hasStateChanged() {
        return stateChanged;
    }

    /** Notes that a trace begins. */
    public final void tracing() {
        stateChanged = false;
        traceCredit = 0;
    }

    /** Has the next snapshot give every fact. */
    public final void wantWhole() {
        wholeWanted = true;
    }

    /** Makes every earlier snapshot useless for condemning this actor. */
    public final void beginSnapshot() {
        version = (int) knowledge.version() + 1;
    }

    /** Rule Snapshot. */
    public final Snapshot snapshot(boolean blocked) {
        Snapshot snapshot = knowledge.snapshot(blocked, wholeWanted, Target.OUTBOX);
        wholeWanted = false;
        facts = (short) Math.min(snapshot.held().size() + snapshot.listed().size(), Short.MAX_VALUE);
        return snapshot;
    }

    public final boolean hasVersion(long expected) {
        return version == (int) expected;
    }

    /** Any thread may ask. */
    public final boolean isYoung() {
        return version >= 0 && version <= Tuning.YOUNG_SNAPSHOTS;
    }
}
