package io.drl.akka.internal.lookup;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.BootstrapSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.support.Patience;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An anonymous worker gives out its path or name as text, and a class other than its own finds it by that. */
class TextFromElsewhereTest {
    private static final String APPLICATION = """
            class Worker {
                static volatile String text;
                static Behavior<Object> create(java.util.Queue<Object> notes) {
                    return Behaviors.setup(c -> {
                        text = c.getSelf().path().%s;
                        notes.add("started");
                        return Behaviors.receiveMessage(m -> { notes.add(m); return Behaviors.same(); });
                    });
                }
            }
            class Top {
                static Behavior<String> create(java.util.Queue<Object> notes) {
                    return Behaviors.setup(c -> {
                        c.spawnAnonymous(Worker.create(notes));
                        akka.actor.ActorSystem classic = c.getSystem().classicSystem();
                        return Behaviors.receiveMessage(m -> { %s; return Behaviors.same(); });
                    });
                }
            }
            """;

    private static final String PARENTS_ABOVE_THE_LINE = """
            class Top {
                static final java.util.Map<String, String> paths = new java.util.concurrent.ConcurrentHashMap<>();
                static Behavior<Object> worker(String name, java.util.Queue<Object> notes) {
                    return Behaviors.setup(c -> {
                        paths.put(name, c.getSelf().path().toString());
                        if (paths.size() == 3) notes.add("started");
                        return Behaviors.receiveMessage(m -> { notes.add(m); return Behaviors.same(); });
                    });
                }
                static Behavior<String> create(java.util.Queue<Object> notes) {
                    return Behaviors.setup(c -> {
                        io.drl.akka.DRL.spawn(c.getSystem(), worker("early", notes));
                        new Thread(() -> {
                            io.drl.akka.DRL.get(c.getSystem()).collectNow(); // waits for the scan
                            io.drl.akka.DRL.spawn(c.getSystem(), worker("late", notes));
                        }).start();
                        c.getSystem().systemActorOf(io.drl.akka.DRL.setup(Behaviors.setup(root -> {
                            root.spawnAnonymous(io.drl.akka.DRL.setupAll(worker("top", notes)));
                            return Behaviors.empty();
                        })), "root", Props.empty());
                        return Behaviors.receiveMessage(m -> {
                            paths.forEach((name, path) -> c.getSystem().classicSystem().actorSelection(path).tell(name, null));
                            return Behaviors.same();
                        });
                    });
                }
            }
            """;

    private static final String SETTINGS = """
            drl.setup-all.ignore-look-ups-in = ["io.drl.*"]
            drl.setup-all.request-gc = off
            """;

    @TempDir
    Path compiled;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            toString() | classic.actorSelection("/user/audit"); classic.actorSelection(Worker.text).tell(m, null)
            name()     | classic.actorSelection("/user/" + Worker.text).tell(m, null)
            toString() | ActorRefResolver.get(c.getSystem()).resolveActorRef(Worker.text).tell(m)
            name()     | c.getChild(Worker.text).ifPresent(child -> child.unsafeUpcast().tell(m))
            toString().split("/")[4] | c.getChild(Worker.text).ifPresent(child -> child.unsafeUpcast().tell(m))
            """)
    void theWorkerGetsItsMessage(String taking, String finding) throws Exception {
        run("app", APPLICATION.formatted(taking, finding), "found");
    }

    @Test
    void soDoesThatOfAnApplicationInAPackageBelowAkka() throws Exception {
        run(
                "akka.tutorial",
                APPLICATION.formatted("toString()", "classic.actorSelection(Worker.text).tell(m, null)"),
                "found");
    }

    @Test
    void soDoThoseWhoseParentsAreNotBelowTheLine() throws Exception {
        run("app", PARENTS_ABOVE_THE_LINE, "early", "late", "top");
    }

    @SuppressWarnings("unchecked")
    private void run(String inPackage, String application, String... expected) throws Exception {
        Fixtures.compile(compiled, inPackage, application);
        Queue<Object> notes = new ConcurrentLinkedQueue<>();
        try (URLClassLoader loader = Fixtures.loader(compiled)) {
            var create = loader.loadClass(inPackage + ".Top").getDeclaredMethod("create", Queue.class);
            create.setAccessible(true);
            ActorSystem<String> system = ActorSystem.create(
                    DRL.setupAll((Behavior<String>) create.invoke(null, notes)),
                    "text",
                    BootstrapSetup.create(ConfigFactory.load(ConfigFactory.parseString(SETTINGS)))
                            .withClassloader(loader));
            try {
                DRL drl = DRL.get(system);
                await("the worker's start").until(() -> notes.contains("started"));
                await("the scan")
                        .until(() -> !drl.whyAlive(system.path() + "/$a").contains("until the class files"));
                for (int i = 0; i < 2; i++) {
                    drl.collectNow();
                    System.gc();
                    drl.collectNow();
                }
                system.tell("found");
                await("the message").untilAsserted(() -> assertThat(notes).contains((Object[]) expected));
            } finally {
                system.terminate();
                system.getWhenTerminated().toCompletableFuture().get(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
            }
        }
    }
}
