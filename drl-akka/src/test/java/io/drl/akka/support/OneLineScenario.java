package io.drl.akka.support;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorPath;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.monitor.CollectorStats;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * A test of a plain Akka program whose top actor is wrapped in {@code DRL.setupAll}. It judges by Akka's tree, since a
 * {@code PostStop} handler changes the case. Afterwards nothing may have been logged that the test did not expect.
 */
public abstract class OneLineScenario {
    /** The other tests on the class path use paths, which would keep every named actor. */
    public static final String SETTINGS = """
            drl.setup-all.ignore-look-ups-in = [
              "io.drl.akka.support.*", "io.drl.akka.differential.*", "io.drl.akka.scenarios.*", "io.drl.akka.testkit.*",
              "io.drl.akka.monitor.*"
            ]
            drl.setup-all.request-gc = off
            """;

    private static final Systems SYSTEMS = new Systems();
    private static final int COLLECTIONS = 2;

    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private final List<ActorRef<?>> tops = new ArrayList<>();
    protected ActorTestKit kit;
    protected Logs logs;

    /** The path of the last actor that {@link #start} was given. */
    protected ActorPath top;

    /** What this class adds to the system's settings. */
    protected String settings() {
        return "";
    }

    @BeforeEach
    final void startSystem() {
        kit = SYSTEMS.get(SETTINGS + settings());
        logs = new Logs();
    }

    @AfterEach
    final void checkThatNothingWentWrong() {
        boolean clean = false;
        try {
            tops.forEach(actor -> kit.stop(actor, Patience.LIMIT));
            logs.assertNothingElse(kit.system());
            await("the last managed actor's end").untilAsserted(() -> {
                assertThat(stats().managedActors()).isZero();
                assertThat(stats().parkedActors()).isZero();
                assertThat(stats().actorsAwaitingConsent()).isZero();
            });
            clean = true;
        } finally {
            logs.close();
            if (!clean) {
                SYSTEMS.discard(SETTINGS + settings());
            }
        }
    }

    @AfterAll
    static void stopSystems() {
        SYSTEMS.close();
    }

    /** Starts a program with the one line. */
    protected final <T> ActorRef<T> start(Behavior<T> behavior) {
        ActorRef<T> actor = kit.spawn(DRL.setupAll(behavior));
        tops.add(actor);
        top = actor.path();
        return actor;
    }

    /** Starts a top actor that spawns this child, and forgets it. */
    protected final void forgotten(String name, Behavior<?> child) {
        start(Behaviors.<String>receive((context, any) -> {
                    context.spawn(child, name);
                    note("spawned " + name);
                    return Behaviors.ignore();
                }))
                .tell("spawn");
        awaitNotes("spawned " + name);
        notes.remove("spawned " + name);
    }

    protected final void note(String note) {
        notes.add(note);
    }

    /** Notes a message, and keeps the behavior. */
    protected final <T> Behavior<T> noting(Object message) {
        note(String.valueOf(message));
        return Behaviors.same();
    }

    protected final List<String> notes() {
        return List.copyOf(notes);
    }

    protected final void awaitNotes(String... expected) {
        await("notes").untilAsserted(() -> assertThat(notes()).contains(expected));
    }

    protected final DRL drl() {
        return DRL.get(kit.system());
    }

    protected final CollectorStats stats() {
        return drl().stats();
    }

    protected final List<String> tree() {
        return Tree.below(kit.system(), top);
    }

    /** Sends a message to an actor below the top by its path, which holds nothing. */
    protected final void send(String relative, Object message) {
        Tree.send(kit.system(), top, relative, message);
    }

    /** Parks what can be, has the JVM collect, and stops what that has found. */
    protected final void collect() {
        drl().collectNow();
        System.gc();
        drl().collectNow();
    }

    /** The tree comes down to these actors, which then outlast further collections. */
    protected final void assertLeft(String... relative) {
        await("the tree, with the JVM collecting").untilAsserted(() -> {
            collect();
            assertThat(tree()).as(() -> drl().topRetainers(3)).containsExactlyInAnyOrder(relative);
        });
        if (relative.length > 0) {
            for (int i = 0; i < COLLECTIONS; i++) {
                collect();
            }
            assertThat(tree()).containsExactlyInAnyOrder(relative);
        }
    }
}
