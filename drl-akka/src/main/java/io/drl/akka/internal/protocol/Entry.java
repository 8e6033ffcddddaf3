package io.drl.akka.internal.protocol;

/** What a {@link Table} stores: facts about one actor, carrying their own key to save a node per entry. */
abstract class Entry {
    final ActorName name;

    Entry(ActorName name) {
        this.name = name;
    }
}
