package io.drl.akka.cluster.safety;

import static io.drl.akka.cluster.TestCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.Dropped;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.eventstream.EventStream;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.Refob;
import io.drl.akka.cluster.TestCluster;
import io.drl.akka.support.Act;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Puppet;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Akka delivers messages from a node that has just left, and to one whose join is not yet known. */
class ComingAndGoingTest {
    private final Journal journal = new Journal();
    private final TestCluster cluster = new TestCluster(2, """
            akka.actor.serializers.act = "io.drl.akka.cluster.ActSerializer"
            akka.actor.serialization-bindings."io.drl.akka.support.Act" = act
            akka.cluster.quarantine-removed-node-after = 5 minutes
            akka.coordinated-shutdown.phases.before-actor-system-terminate.timeout = 5 minutes
            """);
    private final ActorRef<Act> stayer = cluster.kit(0).spawn(Puppet.create(journal, "stayer", Act.NOTHING));
    private final ActorRef<Act> leaver = cluster.kit(1).spawn(Puppet.create(journal, "leaver", Act.NOTHING));
    private final CompletableFuture<Done> mayTerminate = new CompletableFuture<>();

    @AfterEach
    void stopNodes() {
        mayTerminate.complete(Done.getInstance());
        cluster.close();
    }

    @Test
    void theLastWordsOfANodeThatHasLeftReachARootOrAreReported() {
        TestProbe<Dropped> dropped = cluster.kit(0).createTestProbe();
        cluster.system(0).eventStream().tell(new EventStream.Subscribe<>(Dropped.class, dropped.ref()));
        CoordinatedShutdown.get(cluster.system(1))
                .addTask(CoordinatedShutdown.PhaseBeforeActorSystemTerminate(), "linger", () -> mayTerminate);
        leave();

        ActorRef<Act> plain = cluster.resolve(stayer, 0, 1);
        leaver.tell(self -> {
            plain.tell(it -> it.note("plain"));
            Refob.root(plain).tell(it -> it.note("farewell"));
            Refob<Act> tracked = self.spawn("tracked");
            Refob.root(plain).tell(it -> it.keep("tracked", tracked));
        });

        awaitNote("plain");
        awaitNote("farewell");
        eventually().until(() -> dropped.receiveMessage().message() instanceof Act);
    }

    @Test
    void aRestartedNodeIsAnsweredBeforeItsJoinIsKnown() {
        int port = cluster.cluster(1).selfAddress().getPort().orElseThrow();
        leave();
        cluster.leave(1);
        ActorTestKit fresh = ActorTestKit.create(
                TestCluster.NAME,
                ConfigFactory.parseString("akka.remote.artery.canonical.port = " + port)
                        .withFallback(cluster.system(0).settings().config()));
        try {
            ActorRef<Act> there = fresh.spawn(Puppet.create(journal, "fresh", Act.NOTHING));
            ActorRef<Act> plain = ActorRefResolver.get(cluster.system(0))
                    .resolveActorRef(ActorRefResolver.get(fresh.system()).toSerializationFormat(there));
            ActorRef<Act> back = ActorRefResolver.get(fresh.system())
                    .resolveActorRef(ActorRefResolver.get(cluster.system(0)).toSerializationFormat(stayer));
            // Artery learns of the restart when the new node calls, and may lose messages until then.
            eventually().until(() -> {
                back.tell(self -> plain.tell(it -> it.note("plain")));
                return journal.notes().contains("plain");
            });

            stayer.tell(self -> {
                Refob.root(plain).tell(it -> it.note("before its collector has called"));
                self.note("sent");
            });
            awaitNote("sent");

            stayer.tell(self -> self.context()
                    .ask(
                            Act.class,
                            Refob.external(plain),
                            Patience.LIMIT,
                            ComingAndGoingTest::introduceYourself,
                            (answer, failure) -> answer));

            awaitNote("introduced");
            awaitNote("welcome");
            assertThat(journal.notes()).containsSubsequence("before its collector has called", "welcome");
        } finally {
            fresh.shutdownTestKit();
        }
    }

    private static Act introduceYourself(Refob<Act> replyTo) {
        return asked -> {
            Refob<Act> root = Refob.root(asked.akka().getSelf());
            replyTo.tell(asker -> {
                asker.note("introduced");
                root.tell(it -> it.note("welcome"));
            });
        };
    }

    /** Returns once the first node has written off the second, as the end of an actor that only it held shows. */
    private void leave() {
        Refob<Act> holder = Refob.root(cluster.resolve(leaver, 1, 0));
        stayer.tell(self -> {
            Refob<Act> canary = self.spawn("canary");
            holder.tell(it -> {
                it.keep("canary", canary);
                it.note("kept");
            });
        });
        awaitNote("kept");
        cluster.cluster(1).leave(cluster.cluster(1).selfAddress());
        eventually().until(() -> journal.stoppedCount("canary") == 1);
    }

    private void awaitNote(String note) {
        eventually().untilAsserted(() -> assertThat(journal.notes()).contains(note));
    }
}
