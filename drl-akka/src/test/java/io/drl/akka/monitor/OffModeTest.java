package io.drl.akka.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Puppet;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OffModeTest {
    private final ActorTestKit kit = ActorTestKit.create(
            "switched-off",
            ConfigFactory.load(
                    ConfigFactory.parseString(
                            "drl.mode = off, akka.actor.testkit.typed { default-timeout = 60 s, single-expect-default = 60 s }")));
    private final Journal journal = new Journal();

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    @Test
    void refobsArePlainReferencesAndNothingIsManaged() {
        TestProbe<Refob<Act>> probe = kit.createTestProbe();
        Refob<Act> root = Refob.root(kit.spawn(Puppet.create(journal, "root", Act.NOTHING)));
        root.tell(self -> {
            Refob<Act> child = self.spawn("child");
            self.context().release(child);
            probe.getRef().tell(child);
        });
        Refob<Act> child = probe.receiveMessage();
        DRL drl = DRL.get(kit.system());
        drl.collectNow();
        child.tell(self -> probe.getRef().tell(DRL.context(self.akka()).getSelf()));
        probe.expectMessage(child);

        assertThat(drl.whyAlive(child.path().toString())).contains("drl.mode = off");
        assertThat(drl.referenceGraph()).startsWith("digraph").contains("drl.mode = off");
        CollectorStats stats = drl.stats();
        assertThat(List.of(stats.managedActors(), stats.rootActors(), stats.traces(), stats.controlMessages()))
                .containsOnly(0L);
        assertThat(Thread.getAllStackTraces().keySet())
                .extracting(Thread::getName)
                .anyMatch(name -> name.startsWith("switched-off-akka"))
                .noneMatch(name -> name.startsWith("switched-off-drl"));
    }
}
