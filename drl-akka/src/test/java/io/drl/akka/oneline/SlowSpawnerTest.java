package io.drl.akka.oneline;

import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import io.drl.akka.DRL;
import io.drl.akka.support.OneLineScenario;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A new actor can start, fall idle and be judged while its spawner has yet to get a reference to it. */
class SlowSpawnerTest extends OneLineScenario {
    private static final ThreadLocal<Runnable> DELAY = new ThreadLocal<>();

    /** Holds up the thread that has just handed it a mailbox. */
    public static final class Delaying extends ExecutorServiceConfigurator {
        public Delaying(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
            return () -> new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads) {
                @Override
                public void execute(Runnable task) {
                    super.execute(task);
                    Runnable delay = DELAY.get();
                    if (delay != null) {
                        DELAY.remove();
                        delay.run();
                    }
                }
            };
        }
    }

    @Override
    protected String settings() {
        return "delaying { type = Dispatcher, executor = \"" + Delaying.class.getName() + "\" }";
    }

    @Test
    void anActorThatTakesARefobAsItStartsIsStillThere() {
        DELAY.set(() -> {
            awaitNotes("drl");
            collect();
            collect();
        });
        DRL.spawn(
                        kit.system(),
                        DRL.<String>setup(context -> {
                            note(context.getSelf().path().parent().name());
                            return Behaviors.receiveMessage(message -> {
                                note(message);
                                return Behaviors.stopped();
                            });
                        }),
                        Props.empty().withDispatcherFromConfig("delaying"))
                .tell("hello");
        awaitNotes("hello");
    }
}
