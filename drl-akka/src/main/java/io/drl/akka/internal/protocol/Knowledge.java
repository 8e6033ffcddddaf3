package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;

/**
 * One actor's knowledge set, and the rules that change it. Only the actor whose turn it is may call it.
 *
 * <p>Where the paper gives each refob a token, the refobs that one owner has to one target are counted here, and
 * share a token that lasts until the owner releases them all. A refob received for the millionth time thus costs an
 * increment. {@code src-docs/protocol.md} shows why that is safe.
 */
public final class Knowledge {
    public static final long NOT_HELD = Long.MIN_VALUE;

    private final ActorName self;
    private Holdings holdings = Holdings.NONE;
    private final Listings listings = new Listings();

    /** An actor always holds itself, so that refob needs a count of undelivered messages and nothing more. */
    private long undeliveredToSelf;

    private long version;

    /** The knowledge of an actor that no managed actor spawned. */
    public Knowledge(ActorName self) {
        this.self = self;
    }

    /** Rule Spawn, the child's part. A child holds its parent, because stopping the parent would stop it. */
    public static Knowledge spawned(ActorName child, ActorName parent) {
        Knowledge knowledge = spawnedUnheld(child, parent);
        knowledge.listings.born(parent, Holdings.BIRTH_TOKEN);
        return knowledge;
    }

    /** As {@link #spawned}, after the parent has released its refob. The host must count the child as unblocked. */
    public static Knowledge spawnedUnheld(ActorName child, ActorName parent) {
        Knowledge knowledge = new Knowledge(child);
        if (!parent.isRoot()) {
            knowledge.ownHoldings().anchor(knowledge.holdings.born(parent));
        }
        return knowledge;
    }

    /** Rule Spawn, the parent's part. Refobs for the child to start with go through {@link #create}. */
    public void spawn(ActorName child) {
        ownHoldings().setUsable(holdings.born(child), true);
        spawnUnheld(child);
    }

    /** The parent's part of {@link #spawnedUnheld}. */
    public void spawnUnheld(ActorName child) {
        if (!self.isRoot()) {
            listings.born(child, Holdings.BIRTH_TOKEN);
        }
    }

    /** Whether this actor may use a refob to the target. */
    public boolean holds(ActorName target) {
        if (target == self) {
            return true;
        }
        Holding holding = holdings.get(target);
        return holding != null && holding.usable;
    }

    /**
     * Rule Send: counts a message to the target. The refobs in it go through {@link #create}.
     *
     * @return false, changing nothing, unless this actor {@link #holds} the target
     */
    public boolean send(ActorName target) {
        return countSend(target) != NOT_HELD;
    }

    /** As {@link #send}. It gives the refob's new count, or {@link #NOT_HELD}. */
    public long countSend(ActorName target) {
        if (target == self) {
            return ++undeliveredToSelf;
        }
        Holding holding = holdings.get(target);
        if (holding == null || !holding.usable) {
            return NOT_HELD;
        }
        holdings.countSend(holding);
        return holding.sent;
    }

    /**
     * Rule Send: creates a refob from {@code owner} to {@code target}, which the owner must {@link #activate}. With
     * {@link ActorName#OUTSIDE} as the owner this is rule Out.
     *
     * @throws IllegalStateException unless this actor {@link #holds} the target
     */
    public void create(ActorName owner, ActorName target) {
        if (owner == target) {
            return;
        }
        if (target != self) {
            Holding holding = active(target);
            if (!holding.usable) {
                throw new IllegalStateException(self + " may not use its refob to " + target);
            }
            holdings.createUsing(holding, owner);
        } else if (!self.isRoot()) {
            listings.created(owner, 1);
        }
    }

    /** Rule Receive: counts a message that {@code owner} counted. Rule In is a message for which this is not called. */
    public void receive(ActorName owner) {
        if (owner == self) {
            undeliveredToSelf--;
        } else if (!self.isRoot()) {
            listings.receive(owner);
        }
    }

    /** Rule Receive: takes a refob that was created for this actor. */
    public void activate(ActorName target) {
        if (target != self) {
            Holding holding = ownHoldings().activate(target);
            holdings.setUsable(holding, true);
            holding.missingSince = Holding.NOT_MISSING;
        }
    }

    /**
     * Rule SendInfo, now instead of at the next snapshot. It is sent even if it announces nothing, so the
     * actor must be busy: an Info from a blocked actor could make up for an undelivered message in the target's count.
     */
    public void sendInfo(ActorName target, Outbox outbox) {
        Holding holding = holdings.get(target);
        if (holding != null) {
            holdings.sendInfo(holding, outbox);
        }
    }

    /** Rule SendRelease. An anchored refob only becomes unusable, and is released with its last anchor. */
    public void sendRelease(ActorName target, Outbox outbox) {
        Holding holding = holdings.get(target);
        if (holding != null) {
            holdings.setUsable(holding, false);
            if (holding.anchors == 0) {
                holdings.sendRelease(holding, outbox);
            }
        }
    }

    /** Rules Info, Release and Compaction. */
    public void apply(Control control) {
        if (control instanceof Control.Release release) {
            listings.release(release);
        } else if (control instanceof Control.Info info) {
            listings.info(info);
        } else if (control instanceof Control.Grant) {
            grant(control.owner());
        } else {
            listings.writeOff(control.owner());
        }
    }

    /**
     * Lists a refob to this actor that {@code owner} takes with {@link #anchorGranted}. Nothing leads to such a refob,
     * so this actor must count as unblocked from before the owner takes it until this call.
     */
    public void grant(ActorName owner) {
        create(owner, self);
    }

    /** Takes, and anchors, a refob that the target lists with {@link #grant}. The actor's code cannot use it. */
    public void anchorGranted(ActorName target) {
        ownHoldings().anchor(holdings.activate(target));
    }

    /** Keeps an active refob whatever the actor's state holds, until {@link #unanchor}. */
    public void anchor(ActorName target) {
        holdings.anchor(active(target));
    }

    public void unanchor(ActorName target, Outbox outbox) {
        holdings.unanchor(active(target), outbox);
    }

    /** Records that the other actor can wake this one by stopping, or that it no longer can. */
    public void watching(ActorName other, boolean watching) {
        if (other != self && !self.isRoot()) {
            listings.watched(other, watching);
        }
    }

    /** Notes that the actor's state has a refob to the target, so that the next {@link #sweep} keeps it. */
    public void mark(ActorName target) {
        Holding holding = holdings.get(target);
        if (holding != null) {
            holding.marked = true;
            holding.missingSince = Holding.NOT_MISSING;
        }
    }

    /** Notes that a refob has come out of a future, so that it may go into the next one. */
    public void seen(ActorName target) {
        Holding holding = holdings.get(target);
        if (holding != null) {
            holding.missingSince = Holding.NOT_MISSING;
        }
    }

    /** Marks every refob, for a trace that could not see everything. */
    public void markAll() {
        holdings.toList().forEach(holding -> mark(holding.name));
    }

    /** Notes that the actor's state leads to none of its first so many futures. They hide no refob that it gets later. */
    public void futuresOutOfReach(long count) {
        ownHoldings().futuresOutOfReach(count);
    }

    /**
     * Releases the refobs that were not marked since the last sweep. A future can hide a refob, so each waits for the
     * futures that were outstanding when it was first missed, except those that were {@link #futuresOutOfReach out of reach}
     * before it came. Futures are numbered from 0.
     *
     * @param futuresPiped how many futures the actor has started
     * @param nextOutstanding gives the first future from a number on that is not in, or {@code futuresPiped} if all are
     * @return how many targets it released
     */
    public int sweep(long futuresPiped, LongUnaryOperator nextOutstanding, Outbox outbox) {
        return holdings.sweep(futuresPiped, nextOutstanding, outbox);
    }

    /** As above, for an actor that has started no future. */
    public int sweep(Outbox outbox) {
        return sweep(0, any -> 0, outbox);
    }

    /** The last act of an actor that stops: its Infos, and a Release for all that it holds. */
    public void stop(Outbox outbox) {
        if (holdings.size() == 1) {
            holdings.sendRelease(Objects.requireNonNull(holdings.any()), outbox);
        } else if (holdings.size() > 1) {
            holdings.toList().forEach(holding -> holdings.sendRelease(holding, outbox));
        }
    }

    /** The paper's local theorem. It holds for an idle actor that nothing outside the protocol can wake. */
    public boolean isSimpleGarbage() {
        return listings.isEmpty() && isBlocked();
    }

    /** Whether the actor is blocked, if it is idle and nothing outside the protocol can wake it. */
    boolean isBlocked() {
        return undeliveredToSelf == 0 && !self.isRoot();
    }

    /** Whether the actor holds only its parent and only its children hold it, as when it waits for their answers. */
    public boolean onlyAwaitsChildren() {
        if (holdings.loose() > 0 || holdings.size() > 1 || listings.isEmpty()) {
            return false;
        }
        Holding parent = holdings.any();
        for (int i = 0; i < listings.capacity(); i++) {
            Listing listing = listings.at(i);
            if (listing != null
                    && (listing.token != Holdings.BIRTH_TOKEN || (parent != null && listing.name == parent.name))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the other actor holds this one, or can wake it by stopping. */
    public boolean lists(ActorName other) {
        return listings.get(other) != null;
    }

    /** Whether the actor lists nobody, holds at most its parent, and has no Info to send. */
    public boolean isAlone() {
        if (!listings.isEmpty() || holdings.size() > 1 || holdings.hasUsable()) {
            return false;
        }
        Holding parent = holdings.size() == 0 ? null : holdings.any();
        return parent == null || !parent.owesInfo();
    }

    /** Whether every actor that this one lists passes the test, which ends at the first that does not. */
    public boolean allOwners(Predicate<ActorName> test) {
        for (int i = 0; i < listings.capacity(); i++) {
            Listing listing = listings.at(i);
            if (listing != null && !test.test(listing.name)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Rule Snapshot, after rule SendInfo for everything pending: a lingering CreatedUsing could name a refob that was
     * released long ago, and would keep its target for ever.
     *
     * @param blocked whether the actor is idle and nothing outside the protocol can wake it
     * @param whole whether to give every fact instead of those that changed
     */
    public Snapshot snapshot(boolean blocked, boolean whole, Outbox outbox) {
        List<Snapshot.Held> held = holdings.report(whole, outbox);
        boolean quiet = blocked && isBlocked();
        version++;
        return new Snapshot(self, version, whole || version == 1, quiet, held, listings.report(whole));
    }

    /** The version of the latest snapshot, or 0. */
    public long version() {
        return version;
    }

    /** The targets that this actor may use, itself excepted. */
    public List<ActorName> usableTargets() {
        List<ActorName> targets = new ArrayList<>();
        for (Holding holding : holdings.toList()) {
            if (holding.usable) {
                targets.add(holding.name);
            }
        }
        return targets;
    }

    /** Whether this actor may use a refob to any other. An anchored one counts, as its anchor may go at any time. */
    public boolean holdsAny() {
        return holdings.hasUsable();
    }

    /** How many targets a sweep could release. */
    public int releasable() {
        return holdings.loose();
    }

    /** How many actors this one has facts about, as owner and as target. */
    public int size() {
        return holdings.size() + listings.size();
    }

    ActorName self() {
        return self;
    }

    Holdings holdings() {
        return holdings;
    }

    Listings listings() {
        return listings;
    }

    private Holdings ownHoldings() {
        if (holdings == Holdings.NONE) {
            holdings = new Holdings(self);
        }
        return holdings;
    }

    private Holding active(ActorName target) {
        Holding holding = holdings.get(target);
        if (holding == null) {
            throw new IllegalStateException(self + " has no active refob to " + target);
        }
        return holding;
    }
}
