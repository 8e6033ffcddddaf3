package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The target's half of a knowledge set: its reference listing, with receive counts. */
final class Listings extends Table<Listing> {
    private @Nullable Listing changes;

    boolean isEmpty() {
        return size() == 0;
    }

    void born(ActorName owner, long token) {
        Listing listing = change(owner);
        listing.copies++;
        listing.token = token;
    }

    void created(ActorName owner, long copies) {
        Listing listing = change(owner);
        listing.copies += copies;
        compaction(listing);
    }

    void receive(ActorName owner) {
        Listing listing = change(owner);
        listing.received++;
        compaction(listing);
    }

    /** Rule Info. */
    void info(Control.Info info) {
        Listing listing = change(info.owner());
        listing.token = info.token();
        listing.received++;
        for (Control.Created created : info.created()) {
            created(created.owner(), created.copies());
        }
    }

    /** Rule Release. The entry outlives it until the messages that it reports have been received. */
    void release(Control.Release release) {
        Listing listing = change(release.owner());
        listing.token = Snapshot.NO_TOKEN;
        listing.copies -= release.copies();
        listing.received -= release.sent();
        compaction(listing);
    }

    /**
     * Forgets a stopped owner's refobs, but not the messages that it sent along them. A lost owner's messages are
     * forgotten too: those that will ever come are in the mailbox, and the host counts an actor with mail as unblocked.
     */
    void writeOff(ActorName owner) {
        Listing listing = get(owner);
        if (listing != null && owner.isLost() && listing.unreleased()) {
            release(new Control.Release(owner, listing.copies, listing.received));
        } else if (listing != null && listing.copies != 0) {
            created(owner, -listing.copies);
        }
    }

    void watched(ActorName other, boolean watched) {
        Listing listing = change(other);
        listing.watched = watched;
        compaction(listing);
    }

    /** Rule Compaction. */
    private void compaction(Listing listing) {
        if (listing.isEmpty()) {
            remove(listing);
            if (changes == listing && !listing.reported) {
                changes = listing.nextChanged;
            }
        }
    }

    private Listing change(ActorName owner) {
        Listing listing = get(owner);
        if (listing == null) {
            listing = new Listing(owner);
            add(listing);
        }
        if (!listing.changed) {
            listing.changed = true;
            listing.nextChanged = changes;
            changes = listing;
        }
        return listing;
    }

    /** The entries that changed since the last call, or all of them. */
    List<Snapshot.Listed> report(boolean whole) {
        if (whole) {
            toList().forEach(listing -> change(listing.name));
        }
        if (changes == null) {
            return List.of();
        }
        List<Snapshot.Listed> facts = new ArrayList<>(2);
        while (changes != null) {
            Listing listing = changes;
            changes = listing.nextChanged;
            listing.nextChanged = null;
            listing.changed = false;
            if (!listing.isEmpty() || (listing.reported && !hasSuccessor(listing))) {
                listing.reported = true;
                facts.add(new Snapshot.Listed(
                        listing.name, listing.unreleased(), listing.token, listing.received, listing.watched));
            }
        }
        return facts;
    }

    private boolean hasSuccessor(Listing removed) {
        return get(removed.name) != null;
    }
}
