package io.drl.akka.oneline.workload;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Who holds and watches whom, by name, and from that who must stay by the documented rules. */
final class Census {
    /** @param heir the actor in the {@code watchWith} message, or the watcher itself */
    private record Watch(String watcher, String watched, String heir) {}

    private final Map<String, List<String>> holdings = new HashMap<>();
    private final Set<Watch> watches = new HashSet<>();
    private final Set<String> seekers = new HashSet<>();
    private final Set<String> mourners = new HashSet<>();

    synchronized void holds(String actor, List<String> others) {
        holdings.put(actor, others);
    }

    synchronized void watches(String watcher, String watched, String heir) {
        watches.add(new Watch(watcher, watched, heir));
    }

    synchronized void unwatches(String watcher, String watched) {
        watches.removeIf(
                watch -> watch.watcher().equals(watcher) && watch.watched().equals(watched));
    }

    synchronized void looksChildrenUp(String actor) {
        seekers.add(actor);
    }

    synchronized void handlesPostStop(String actor) {
        mourners.add(actor);
    }

    /** Those of the running actors whose end the program could notice. */
    synchronized Set<String> needed(Set<String> running, Collection<String> heldOutside) {
        Set<String> needed = new TreeSet<>();
        Deque<String> open = new ArrayDeque<>(heldOutside);
        open.addAll(mourners);
        running.stream().filter(actor -> Handle.parentOf(actor).isEmpty()).forEach(open::add);
        while (!open.isEmpty()) {
            String actor = open.remove();
            if (running.contains(actor) && needed.add(actor)) {
                open.add(Handle.parentOf(actor));
                open.addAll(holdings.get(actor));
                if (seekers.contains(actor)) {
                    running.stream()
                            .filter(other -> Handle.parentOf(other).equals(actor))
                            .forEach(open::add);
                }
                for (Watch watch : watches) {
                    if (running.contains(watch.watcher())
                            && running.contains(watch.watched())
                            && isKeptBy(watch, actor)) {
                        open.addAll(List.of(watch.watcher(), watch.watched(), watch.heir()));
                    }
                }
            }
        }
        return needed;
    }

    /** Whether the watch's actors and message stay for as long as this actor does. */
    private static boolean isKeptBy(Watch watch, String actor) {
        if (Handle.isAtOrBelow(watch.watcher(), watch.watched())) {
            // No signal can come, but the watcher has the message.
            return watch.watcher().equals(actor);
        } else if (Handle.parentOf(watch.watched()).equals(watch.watcher())) {
            return watch.watched().equals(actor);
        }
        // An ancestor of both would stop both.
        return watch.watcher().equals(actor)
                || (Handle.isAtOrBelow(watch.watched(), actor) && !Handle.isAtOrBelow(watch.watcher(), actor));
    }
}
