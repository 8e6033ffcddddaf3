package io.drl.akka.internal.protocol;

import org.jspecify.annotations.Nullable;

/** What a target knows about one actor that can wake it. */
final class Listing extends Entry {
    /** Created less Released. Negative while a Release is ahead of its Info. */
    long copies;

    /** Messages received, less those that Releases have reported. Negative while a Release waits for messages. */
    long received;

    long token = Snapshot.NO_TOKEN;
    boolean watched;

    boolean reported;
    boolean changed;

    @Nullable
    Listing nextChanged;

    Listing(ActorName owner) {
        super(owner);
    }

    boolean unreleased() {
        return copies != 0 || received != 0 || token != Snapshot.NO_TOKEN;
    }

    boolean isEmpty() {
        return !watched && !unreleased();
    }
}
