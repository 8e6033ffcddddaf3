package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Puppet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The library leaves no thread behind. */
class ThreadsTest {
    private static List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("threads-drl-"))
                .toList();
    }

    @Test
    void theyEndWithTheirSystemThoughALeaseIsOpen() {
        ActorTestKit kit = ActorTestKit.create("threads");
        try {
            kit.spawn(Puppet.create(
                    new Journal(),
                    "root",
                    root -> root.keep("lease", root.spawn("child").expose())));
            await("the threads' start")
                    .untilAsserted(
                            () -> assertThat(threads()).contains("threads-drl-leases", "threads-drl-aggregator"));
        } finally {
            kit.shutdownTestKit();
        }

        await("the threads' end").untilAsserted(() -> assertThat(threads()).isEmpty());
    }
}
