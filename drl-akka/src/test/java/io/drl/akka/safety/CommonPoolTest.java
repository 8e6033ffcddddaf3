package io.drl.akka.safety;

import static io.drl.akka.support.Patience.await;

import akka.actor.typed.DispatcherSelector;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import io.drl.akka.support.Systems;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.Test;

/** The common pool erases its threads' locals between tasks. */
class CommonPoolTest extends Scenario {
    public static final class CommonPool extends ExecutorServiceConfigurator {
        public CommonPool(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
            return ForkJoinPool::commonPool;
        }
    }

    @Override
    protected String settings() {
        return "common { type = Dispatcher, executor = \"" + CommonPool.class.getName() + "\" }";
    }

    @Test
    void aTurnThereOutlastsTheEndOfAnotherSystem() {
        inRoot(root -> root.keep(
                "sender",
                root.context().spawnAnonymous(puppet("sender", Act.NOTHING), DispatcherSelector.fromConfig("common"))));
        in("sender", self -> self.spawnAndKeep("recipient"));
        collectNow();
        await("an idle pool").until(ForkJoinPool.commonPool()::isQuiescent);

        send("sender", (Act) self -> {
            gate.pass();
            self.get("recipient").tell(recipient -> recipient.note("delivered"));
        });
        gate.awaitReached();
        Systems.start("").shutdownTestKit();
        gate.open();
        awaitNotes("delivered");
    }
}
