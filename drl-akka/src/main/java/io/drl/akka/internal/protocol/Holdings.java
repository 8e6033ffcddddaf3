package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The owner's half of a knowledge set: its active refobs, with send counts and CreatedUsing facts. */
final class Holdings extends Table<Holding> {
    /** The token of the two refobs that rule Spawn makes, which both ends know without an Info. */
    static final long BIRTH_TOKEN = 1;

    /** Stands in until an actor gets its first refob, as many never do. Nothing may be added to it. */
    static final Holdings NONE = new Holdings(ActorName.OUTSIDE);

    private final ActorName self;
    private @Nullable Holding changes;
    private long lastToken = BIRTH_TOKEN;
    private long futuresOutOfReach;
    private int loose;
    private int usable;

    Holdings(ActorName self) {
        this.self = self;
    }

    /** How many holdings have no anchor, so that a trace could release them. */
    int loose() {
        return loose;
    }

    Holding born(ActorName target) {
        Holding holding = add(target, BIRTH_TOKEN);
        holding.copies = 1;
        holding.announced = true;
        return holding;
    }

    Holding activate(ActorName target) {
        Holding holding = get(target);
        if (holding == null) {
            holding = add(target, ++lastToken);
        }
        holding.copies++;
        return holding;
    }

    private Holding add(ActorName target, long token) {
        Holding holding = new Holding(target, token);
        holding.firstFuture = futuresOutOfReach;
        add(holding);
        loose++;
        change(holding);
        return holding;
    }

    void futuresOutOfReach(long count) {
        futuresOutOfReach = count;
    }

    void setUsable(Holding holding, boolean value) {
        if (holding.usable != value) {
            holding.usable = value;
            usable += value ? 1 : -1;
        }
    }

    boolean hasUsable() {
        return usable > 0;
    }

    void countSend(Holding holding) {
        holding.sent++;
        change(holding);
    }

    void createUsing(Holding holding, ActorName owner) {
        if (holding.name.isRoot()) {
            return;
        }
        Table<Holding.Creation> created = holding.createdUsing;
        if (created == null) {
            created = holding.createdUsing = new Table<>();
            change(holding);
        }
        Holding.Creation creation = created.get(owner);
        if (creation == null) {
            creation = new Holding.Creation(owner);
            created.add(creation);
        }
        creation.copies++;
    }

    void anchor(Holding holding) {
        if (holding.anchors++ == 0) {
            loose--;
        }
    }

    void unanchor(Holding holding, Outbox outbox) {
        if (--holding.anchors == 0) {
            loose++;
            if (!holding.usable) {
                sendRelease(holding, outbox);
            }
        }
    }

    /** Rule SendInfo, for all of a holding's CreatedUsing facts at once. */
    void sendInfo(Holding holding, Outbox outbox) {
        if (holding.name.isRoot()) {
            return;
        }
        List<Control.Created> created = List.of();
        if (holding.createdUsing != null) {
            created = new ArrayList<>(holding.createdUsing.size());
            for (Holding.Creation creation : holding.createdUsing.toList()) {
                created.add(new Control.Created(creation.name, creation.copies));
            }
            holding.createdUsing = null;
        }
        holding.announced = true;
        countSend(holding);
        outbox.post(holding.name, new Control.Info(self, holding.token, created));
    }

    /** Rule SendRelease, after the Info that it needs. */
    void sendRelease(Holding holding, Outbox outbox) {
        if (holding.createdUsing != null) {
            sendInfo(holding, outbox);
        }
        remove(holding);
        setUsable(holding, false);
        if (holding.anchors == 0) {
            loose--;
        }
        holding.released = true;
        if (holding.reported) {
            change(holding);
        } else if (changes == holding) {
            // No snapshot needs it, and it would keep its target's objects until the next.
            changes = holding.nextChanged;
        }
        if (!holding.name.isRoot()) {
            outbox.post(holding.name, new Control.Release(self, holding.copies, holding.sent));
        }
    }

    /**
     * Releases the holdings that a trace did not mark, unless a future may hide them.
     *
     * @return how many it released
     */
    int sweep(long futuresPiped, LongUnaryOperator nextOutstanding, Outbox outbox) {
        int released = 0;
        for (Holding holding : toList()) {
            if (holding.marked) {
                holding.marked = false;
            } else if (holding.anchors == 0) {
                if (holding.missingSince == Holding.NOT_MISSING) {
                    holding.missingSince = futuresPiped;
                }
                if (nextOutstanding.applyAsLong(holding.firstFuture) >= holding.missingSince) {
                    sendRelease(holding, outbox);
                    released++;
                }
            }
        }
        return released;
    }

    private void change(Holding holding) {
        if (!holding.changed) {
            holding.changed = true;
            holding.nextChanged = changes;
            changes = holding;
        }
    }

    /** Sends the pending Infos, then gives the facts that changed since the last call, or all of them. */
    List<Snapshot.Held> report(boolean whole, Outbox outbox) {
        if (whole) {
            toList().forEach(this::change);
        }
        if (changes == null) {
            return List.of();
        }
        // A root is in no finalized set, so its facts would never be read.
        boolean wanted = !self.isRoot();
        List<Snapshot.Held> facts = new ArrayList<>(2);
        while (changes != null) {
            Holding holding = changes;
            changes = holding.nextChanged;
            holding.nextChanged = null;
            try {
                if (holding.released) {
                    if (holding.reported && !hasSuccessor(holding)) {
                        facts.add(new Snapshot.Held(holding.name, Snapshot.NO_TOKEN, 0));
                    }
                } else if (!holding.name.isRoot()) {
                    if (holding.createdUsing != null || (wanted && !holding.announced)) {
                        sendInfo(holding, outbox);
                    }
                    if (wanted) {
                        holding.reported = true;
                        facts.add(new Snapshot.Held(holding.name, holding.token, holding.sent));
                    }
                }
            } finally {
                holding.changed = false;
            }
        }
        return facts;
    }

    private boolean hasSuccessor(Holding released) {
        return get(released.name) != null;
    }
}
