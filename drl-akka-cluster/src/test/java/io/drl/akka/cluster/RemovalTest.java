package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRefResolver;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Gate;
import io.drl.akka.support.Puppet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemovalTest extends ClusterScenario {
    /** Prints how long that took, which the manual quotes. */
    @ParameterizedTest(name = "downed: {0}")
    @ValueSource(booleans = {false, true})
    void whatOnlyARemovedNodeHeldGoes(boolean downed) {
        int mortal = guest("mortal", cluster.join());
        give("mortal", 0, "only there");
        ring("mortal", "ring", 6, 0, 1, 2);
        give("mortal", mortal, "owner");
        give("owner", 1, "behind an owner");
        give("mortal", 0, "shared");
        pass("mortal", "shared", 1);
        give("root0", mortal, "held from here");
        assertStay("only there", "ring", "behind an owner");
        long collectedThere = stats(mortal).collectedActors();

        if (downed) {
            cluster.down(mortal);
        } else {
            cluster.beginLeaving(mortal);
        }
        long start = System.nanoTime();
        assertGo("only there", "ring", "behind an owner");
        System.out.printf(
                "A %s node's garbage went %d ms after its removal%n",
                downed ? "downed" : "leaving", millisSince(start));

        assertStay("shared");
        assertReaches("root1", "shared");
        drop("root1", "shared");
        assertGo("shared");
        if (downed) {
            cluster.bury(mortal);
            assertThat(stats(mortal).collectedActors()).isEqualTo(collectedThere);
        }
    }

    @Test
    void aRefobThatADeadNodePassedOnWithoutTellingItsTargetIsStillHeld() {
        int mortal = guest("mortal", cluster.join());
        List.of("kept", "passed on", "in a mailbox", "never sent", "canary").forEach(role -> give("mortal", 0, role));
        give("mortal", 1, "busy");
        pass("mortal", "busy", 1);

        // Announced, but the message is lost.
        tap(2).lose(frame -> frame.from().address().equals(address(mortal)));
        in("mortal", self -> root(2).tell(gift("never sent", self)));
        assertStay("never sent");

        // Sent, but the announcements are lost.
        tap(0).lose(frame -> frame.from().address().equals(address(mortal)));
        Gate gate = new Gate();
        in("mortal", self -> {
            self.get("busy").tell(busy -> gate.pass());
            self.get("busy").tell(gift("in a mailbox", self));
        });
        pass("mortal", "kept", 1);
        pass("mortal", "passed on", 1);

        // The survivor's own announcements are slow.
        tap(0).lose(frame -> !frame.from().address().equals(address(2)));
        pass("root1", "passed on", 2);
        drop("root1", "passed on");
        cluster.down(mortal);
        assertStay("kept", "passed on", "in a mailbox", "canary");

        tap(0).reset();
        assertGo("canary", "never sent");
        assertStay("kept", "passed on", "in a mailbox");
        gate.open();
        Map.of("root1", "kept", "root2", "passed on", "busy", "in a mailbox").forEach((holder, role) -> {
            assertReaches(holder, role);
            drop(holder, role);
            assertGo(role);
        });
    }

    record Handed(Refob<Act> actor) implements Wire {}

    @Test
    void aRefobThatADeadNodeSentOutsideWithoutTellingItsTargetIsStillUsable() {
        int mortal = guest("mortal", cluster.join());
        give("mortal", 0, "exposed");
        give("mortal", 0, "canary");
        TestProbe<Handed> outside = cluster.kit(1).createTestProbe();
        Refob<Handed> external = Refob.external(cluster.resolve(outside.getRef(), 1, mortal));

        tap(0).lose(frame -> frame.from().address().equals(address(mortal)));
        in("mortal", self -> external.tell(new Handed(self.get("exposed"))));
        Refob<Act> exposed = outside.receiveMessage().actor();
        cluster.down(mortal);

        assertGo("canary");
        assertStay("exposed");
        exposed.tell(self -> self.note("reached"));
        awaitNotes("reached");
    }

    @Test
    void aSecondNodeDiesAndAThirdJoinsDuringRecovery() {
        int first = guest("first", cluster.join());
        int second = guest("second", cluster.join());
        give("first", 0, "target");
        give("first", 0, "canary");
        tap(0).lose(frame -> true);
        pass("first", "target", second);
        cluster.down(first);
        pass("second", "target", 1);
        cluster.down(second);
        int third = guest("third", cluster.join());
        pass("root1", "target", third);
        drop("root1", "target");

        tap(0).reset();
        assertGo("canary");
        assertStay("target");
        assertReaches("third", "target");
        drop("third", "target");
        assertGo("target");
    }

    @Test
    void aNodeThatRestartsAtTheSameAddressIsANewNode() {
        int old = guest("old", cluster.join());
        cluster.kit(old).spawn(puppet("old service"), "service");
        Refob<Act> service =
                Refob.root(ActorRefResolver.get(cluster.system(0)).resolveActorRef(address(old) + "/user/service"));
        in("root0", self -> self.spawnAndKeep("first"));
        in("root0", self -> service.tell(gift("first", self)));
        give("root0", old, "stale");
        drop("root0", "first");
        cluster.down(old);
        cluster.bury(old);

        int port = cluster.cluster(old).selfAddress().getPort().orElseThrow();
        int fresh = guest("fresh", cluster.join("akka.remote.artery.canonical.port = " + port));
        cluster.kit(fresh).spawn(puppet("new service"), "service");
        assertGo("first");
        in("root0", self -> {
            self.spawnAndKeep("second");
            self.spawnAndKeep("for the dead");
            self.get("stale").tell(gift("for the dead", self));
            service.tell(gift("second", self));
            service.tell(it -> it.note("reached"));
            self.forget("second", "for the dead");
        });
        awaitNotes("reached");
        assertGo("for the dead");
        assertStay("second");
        assertReaches("new service", "second");
        drop("new service", "second");
        assertGo("second");
    }

    @Test
    void aWatcherHearsOfAnActorThatWentWithItsNode() {
        int mortal = guest("mortal", cluster.join());
        give("root0", 0, "watcher");
        give("mortal", mortal, "watched");
        pass("mortal", "watched", 0);
        pass("root0", "watched", "watcher");
        in("watcher", self -> {
            self.onTerminated(watcher -> watcher.note("terminated"));
            self.context().watch(self.get("watched"));
        });
        drop("root0", "watcher", "watched");
        assertStay("watcher");

        cluster.down(mortal);
        assertGo("watcher");
        assertThat(journal.notes()).containsExactly("terminated");
    }

    @Test
    void aMemberWithNoCollectorDoesNotHoldUpRecovery() {
        guest("plain", cluster.join(CoreOnly::node));
        int mortal = guest("mortal", cluster.join());
        give("mortal", 0, "target");
        assertStay("target");

        cluster.down(mortal);
        assertGo("target");
    }

    private static Act gift(String key, Puppet giver) {
        Refob<Act> gift = giver.get(key);
        return self -> self.keep(key, gift);
    }
}
