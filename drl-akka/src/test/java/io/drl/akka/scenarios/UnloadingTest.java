package io.drl.akka.scenarios;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A container loads an application, calls it on a thread that lives on, and drops it. */
class UnloadingTest {

    @Test
    void theLoaderIsFreedOnceItsActorSystemsHaveTerminated() throws Exception {
        WeakReference<ClassLoader> loader = deploy();
        Patience.await("the end of the loader").until(() -> {
            System.gc();
            return loader.refersTo(null);
        });
    }

    private static WeakReference<ClassLoader> deploy() throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(new File(entry).toURI().toURL());
        }
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            thread.setContextClassLoader(loader);
            ((Runnable) loader.loadClass(Application.class.getName())
                            .getConstructor()
                            .newInstance())
                    .run();
            return new WeakReference<>(loader);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** One loader has it all, since loading Akka is what takes the time. */
    public static final class Application implements Runnable {
        @Override
        public void run() {
            serve("collect", DRL::setup, DRL::setup);
            serve("collect", DRL::setupAll, child -> child);
            serve("observe", DRL::setupAll, DRL::setup);
        }

        private static void serve(
                String mode, UnaryOperator<Behavior<Object>> top, UnaryOperator<Behavior<Object>> below) {
            CompletableFuture<ActorRef<Object>> child = new CompletableFuture<>();
            CompletableFuture<Object> served = new CompletableFuture<>();
            Behavior<Object> worker = Behaviors.receive(Object.class)
                    .onMessage(List.class, message -> Behaviors.same())
                    .build();
            Behavior<Object> guardian = Behaviors.setup(context -> {
                child.complete(context.spawn(below.apply(worker), "worker"));
                return Behaviors.receiveMessage(message -> {
                    served.complete(message);
                    return Behaviors.same();
                });
            });
            ActorSystem<Object> system = ActorSystem.create(
                    top.apply(guardian),
                    "deployed",
                    ConfigFactory.load(ConfigFactory.parseString(OneLineScenario.SETTINGS + "drl.mode = " + mode)));
            child.join().tell(new ArrayList<>(List.of("request")));
            Refob<Object> root = Refob.root(system);
            root.tell(new ArrayList<>(List.of(root)));
            served.join();
            DRL drl = DRL.get(system);
            drl.collectNow();
            drl.stats();
            drl.whyAlive("/user/worker");
            drl.topRetainers(1);
            drl.referenceGraph();
            drl.observations();
            system.terminate();
            system.getWhenTerminated().toCompletableFuture().join();
        }
    }
}
