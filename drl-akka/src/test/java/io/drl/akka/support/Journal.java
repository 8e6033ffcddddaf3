package io.drl.akka.support;

import akka.actor.ActorPath;
import io.drl.akka.Untraced;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** What the actors of one test have seen. They go by role, which any number may share. It keeps none alive. */
@Untraced
public final class Journal {
    private final Map<String, Cast> roles = new ConcurrentHashMap<>();
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();

    private static final class Cast {
        final AtomicInteger created = new AtomicInteger();
        final AtomicInteger stopped = new AtomicInteger();
        volatile ActorPath latest;
    }

    public void created(String role) {
        cast(role).created.incrementAndGet();
    }

    public void started(String role, ActorPath path) {
        cast(role).latest = path;
    }

    public void stopped(String role) {
        cast(role).stopped.incrementAndGet();
    }

    public void note(String note) {
        notes.add(note);
    }

    public int createdCount(String role) {
        return cast(role).created.get();
    }

    public int stoppedCount(String role) {
        return cast(role).stopped.get();
    }

    /** The path of the last actor to start in this role, once there is one. */
    public ActorPath path(String role) {
        return Patience.await("the start of " + role).until(() -> cast(role).latest, path -> path != null);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    private Cast cast(String role) {
        return roles.computeIfAbsent(role, any -> new Cast());
    }
}
