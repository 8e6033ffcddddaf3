package io.drl.akka.oneline.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** All that the actors of one run share with the code outside them. */
final class World {
    /** A way into an actor that is kept outside any: a reference, a callback or a future. */
    record Door(String actor, Consumer<Message.Walk> enter) {}

    final Census census = new Census();

    /** Actors that wait for a timer, a back-off or an answer, so that the step is not over although no thread runs. */
    final Set<String> sleepers = ConcurrentHashMap.newKeySet();

    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private final Queue<Door> doors = new ConcurrentLinkedQueue<>();
    private final Set<String> doomed = ConcurrentHashMap.newKeySet();

    void note(String note) {
        notes.add(note);
    }

    /** Notes a signal, unless it races with the hearer's own end, as it does in plain Akka. */
    void noteUnlessDoomed(String actor, String note) {
        if (doomed.stream().noneMatch(top -> Handle.isAtOrBelow(actor, top))) {
            note(actor + " " + note);
        }
    }

    /** Announces that this actor stops or restarts in this step, and all below it stop. */
    void doom(String actor) {
        doomed.add(actor);
    }

    /** What has been observed in this step, in an order that the scheduler has no say in. */
    List<String> notes() {
        return notes.stream().sorted().toList();
    }

    /** Forgets these notes only, so that one which comes late spoils the next step. */
    void endStep(List<String> seen) {
        seen.forEach(notes::remove);
        doomed.clear();
    }

    void open(Door door) {
        doors.add(door);
    }

    List<Door> doorsOf(String top) {
        List<Door> own = new ArrayList<>(doors);
        own.removeIf(door -> !Handle.isAtOrBelow(door.actor(), top));
        own.sort(Comparator.comparing(Door::actor));
        return own;
    }

    List<String> actorsWithDoors() {
        return doors.stream().map(Door::actor).toList();
    }

    void enter(Door door, Message.Walk walk) {
        doors.remove(door);
        door.enter().accept(walk);
    }
}
