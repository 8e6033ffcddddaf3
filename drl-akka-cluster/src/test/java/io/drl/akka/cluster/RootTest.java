package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.DeadLetter;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.support.Act;
import io.drl.akka.support.Gate;
import io.drl.akka.support.Patience;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class RootTest extends ClusterScenario {
    @Test
    void aRootIsFoundThroughTheReceptionist() {
        ServiceKey<Act> key = ServiceKey.create(Act.class, "service");
        in(
                "root1",
                self -> cluster.system(1)
                        .receptionist()
                        .tell(Receptionist.register(key, self.akka().getSelf())));
        TestProbe<Receptionist.Listing> listings = cluster.kit(0).createTestProbe();
        cluster.system(0).receptionist().tell(Receptionist.subscribe(key, listings.ref()));
        Set<ActorRef<Act>> found = Set.of();
        while (found.isEmpty()) {
            found = listings.receiveMessage().getServiceInstances(key);
        }
        listings.stop();

        assertTracksRefobs(Refob.root(found.iterator().next()), "root1");
    }

    @Test
    void aGuardianIsARoot() {
        int node = guest(
                "guest",
                cluster.join(common -> ActorTestKit.create(
                        ActorSystem.create(puppet("guardian"), TestCluster.NAME, ConfigFactory.load(common)))));

        Refob<Act> guardian = Refob.root(at(address(node) + "/user"));
        sendGift(guardian, "gift");
        assertStay("gift");
        guardian.tell(self -> self.forget("gift"));
        assertGo("gift");
    }

    @Test
    void aPathWithoutUidReachesWhicheverRootIsThere() {
        Refob<Act> byPath = Refob.root(at(address(1) + "/user/named"));
        for (String role : List.of("first", "second", "third")) {
            ActorRef<Act> named = cluster.kit(1).spawn(puppet(role), "named");
            assertTracksRefobs(byPath, role);
            TestProbe<Act> watcher = cluster.kit(1).createTestProbe();
            cluster.kit(1).stop(named);
            watcher.expectTerminated(named);
            watcher.stop();
        }
    }

    @Test
    void aRootRefobWorksOutsideAnyActor() {
        Refob.root(rootRef(1, 0)).tell(self -> self.note("arrived"));

        awaitNotes("arrived");
    }

    @Test
    void anUnmanagedActorIsRefusedOnArrival() {
        assertRefused(spawnTopLevel(1, Behaviors.receiveMessage(act -> {
            journal.note("delivered");
            return Behaviors.same();
        })));
    }

    @Test
    void aRootThatIsSlowToStartGetsItsMessageAndHoldsUpNoOther() {
        Gate gate = new Gate();
        ActorRef<Act> slow = spawnTopLevel(1, Behaviors.setup(context -> {
            gate.pass();
            return puppet("slow");
        }));
        gate.awaitReached();
        Refob<Act> root = Refob.root(cluster.resolve(slow, 1, 0));
        in("root0", self -> {
            root.tell(gift("gift", self.spawn("gift")));
            root(1).tell(other -> other.note("overtook"));
        });
        awaitNotes("overtook");
        assertStay("gift");
        gate.open();
        awaitNotes("got gift");
        assertReaches("slow", "gift");
        drop("slow", "gift");
        assertGo("gift");
    }

    @Test
    void aMessageForANodeThatHasYetToJoinWaitsWithoutItsSender() {
        int node = guest("guest", cluster.join(common -> {
            ActorTestKit kit = ActorTestKit.create(TestCluster.NAME, ConfigFactory.load(common));
            kit.spawn(puppet("early"), "early");
            Refob<Act> root = Refob.root(at(kit.system().address() + "/user/early"));
            in("root0", self -> {
                root.tell(gift("gift", self.spawn("gift")));
                root.tell(it -> it.note("second"));
            });
            assertStay("gift");
            return kit;
        }));
        awaitNotes("second");
        assertThat(journal.notes()).containsExactly("got gift", "second");
        assertThat(nodeOf("early")).isEqualTo(node);
        assertReaches("early", "gift");
        drop("early", "gift");
        assertGo("gift");
    }

    @Test
    void aMessageThatWaitsForAJoinIsNotOvertakenThroughTheRootsOwnRefob() {
        guest("guest", cluster.join(common -> {
            ActorTestKit kit = ActorTestKit.create(TestCluster.NAME, ConfigFactory.load(common));
            kit.spawn(puppet("early"), "early");
            ActorRef<Act> early = at(kit.system().address() + "/user/early");
            in("root0", self -> {
                Refob.root(early).tell(it -> it.note("first"));
                self.context()
                        .ask(
                                Act.class,
                                Refob.external(early),
                                Patience.LIMIT,
                                RootTest::askForSecond,
                                (answer, failure) -> answer);
            });
            awaitNotes("second");
            return kit;
        }));
        awaitNotes("first");
        assertThat(journal.notes()).containsExactly("first", "second");
    }

    private static Act askForSecond(Refob<Act> replyTo) {
        return asked -> {
            Refob<Act> own = asked.refob();
            replyTo.tell(asker -> own.tell(it -> it.note("second")));
        };
    }

    @Test
    void aRouterIsRefusedOnArrival() {
        assertRefused(spawnTopLevel(1, Routers.pool(2, puppet("routee"))));
    }

    @Test
    void aManagedChildIsRefusedOnArrival() {
        AtomicReference<ActorRef<Act>> child = new AtomicReference<>();
        in("root1", self -> child.set(self.spawn("child").expose()));

        assertRefused(child.get());
    }

    @Test
    void aMessageForARootThatHasStoppedIsADeadLetter() {
        ActorRef<Act> ended = cluster.kit(1).spawn(puppet("ended"));
        Refob<Act> root = Refob.root(cluster.resolve(ended, 1, 0));
        cluster.kit(1).stop(ended);
        TestProbe<DeadLetter> deadLetters = cluster.kit(1).createDeadLetterProbe();

        in("root0", self -> root.tell(gift("gift", self.spawn("gift"))));
        assertGo("gift");
        await("the dead letter").until(() -> deadLetters.receiveMessage().message() instanceof Act);
        deadLetters.stop();
    }

    private void assertRefused(ActorRef<Act> impostor) {
        // One that is still starting is taken for a root.
        await("its start").until(() -> !Startup.isStarting(Refs.requireReal(impostor)));
        Refob<Act> root = Refob.root(cluster.resolve(impostor, 1, 0));

        in("root0", self -> root.tell(gift("gift", self.spawn("gift"))));
        logs.expectError("DRL: refused", impostor.path().toStringWithoutAddress(), "Refob.external");
        assertGo("gift");
        assertThat(journal.notes()).isEmpty();
    }

    private void assertTracksRefobs(Refob<Act> root, String role) {
        String gift = "gift for " + role;
        sendGift(root, gift);
        assertStay(gift);
        assertReaches(role, gift);
        drop(role, gift);
        assertGo(gift);
    }

    private void sendGift(Refob<Act> root, String role) {
        in("root0", self -> root.tell(gift(role, self.spawn(role))));
        awaitNotes("got " + role);
    }

    private static Act gift(String key, Refob<Act> gift) {
        return self -> {
            self.keep(key, gift);
            self.note("got " + key);
        };
    }

    private ActorRef<Act> at(String path) {
        return ActorRefResolver.get(cluster.system(0)).resolveActorRef(path);
    }
}
