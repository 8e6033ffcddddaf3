package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Garbage goes by itself. */
class GarbageTest extends Scenario {
    private final AtomicInteger done = new AtomicInteger();

    @Test
    void workersOfARootThatNeverIdlesGo() {
        int jobs = 2_000;
        inRoot(root -> handOutJobsAndSpin(root, jobs));

        await("the jobs").until(() -> done.get() == jobs);
        assertGo("worker");
    }

    private void handOutJobsAndSpin(Puppet root, int jobs) {
        if (jobs > 0) {
            root.spawn("worker").tell(worker -> done.incrementAndGet());
        }
        root.refob().tell(self -> handOutJobsAndSpin(self, Math.max(0, jobs - 1)));
    }

    @Test
    void anActorWhoseRequestIsDroppedGoes() {
        inRoot(root -> {
            Refob<Act> backend = root.spawnAndKeep("backend");
            root.spawn("request", request -> {
                Refob<Act> replyTo = request.refob();
                request.keep("backend", backend).tell(self -> self.note("dropped " + replyTo.path()));
            });
        });

        assertGo("request");
        awaitNotes("dropped " + journal.path("request"));
        assertStay("backend");
    }

    @Test
    void aCoordinatorThatGivesUpGoesWithItsTenChildren() {
        inRoot(root -> {
            Refob<Act> client = root.refob();
            root.spawn("coordinator", coordinator -> {
                Refob<Act> parent = coordinator.refob();
                coordinator.keep("client", client);
                for (int i = 0; i < 10; i++) {
                    coordinator.keep("child " + i, coordinator.spawn("child", self -> self.keep("parent", parent)));
                }
                Act failure = self -> self.get("client").tell(it -> it.note("failed"));
                coordinator.get("child 3").tell(self -> self.get("parent").tell(failure));
            });
        });

        awaitNotes("failed");
        assertGo("coordinator", "child");
        assertThat(journal.stoppedCount("child")).isEqualTo(10);
    }

    @SuppressWarnings("ImmutableEnumChecker")
    enum Group {
        RING_OF_10(root -> Shapes.ring(root, "member", 10)),
        CLIQUE_OF_50(root -> Shapes.clique(root, "member", 50)),
        ONE_THAT_HOLDS_ITSELF(root -> root.spawn("member", self -> self.keep("self", self.refob()))),
        CHAIN_OF_100_000(root -> Shapes.chain(root, "member", 100_000));

        final Function<Puppet, Refob<Act>> spawn;

        Group(Function<Puppet, Refob<Act>> spawn) {
            this.spawn = spawn;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aGroupGoesOnceTheRootDropsIt(Group group) {
        long collectedBefore = stats().collectedActors();
        inRoot(root -> root.keep("group", group.spawn.apply(root)));
        assertStay("member");

        inRoot(root -> root.forget("group"));

        assertGo("member");
        assertThat(stats().collectedActors() - collectedBefore).isEqualTo(journal.createdCount("member"));
        assertThat(stats().managedActors()).isOne();
    }

    @Test
    void onlyTheEntryRemovedFromAMapGoes() {
        inRoot(root -> List.of("a", "b", "c").forEach(root::spawnAndKeep));
        assertStay("a", "b", "c");

        inRoot(root -> root.forget("b"));

        assertGo("b");
        assertStay("a", "c");
    }

    @Test
    void whatAnActorHeldGoesWhenItStopsItself() {
        spawnHolderOfARing();

        send("holder", (Act) Puppet::stop);

        assertGo("holder", "held");
    }

    @Test
    void whatAnActorHeldGoesWhenItFails() {
        spawnHolderOfARing();

        send("holder", Act.CRASH);

        assertGo("holder", "held");
        logs.expectError(Crash.TEXT);
    }

    private void spawnHolderOfARing() {
        inRoot(root -> {
            Refob<Act> held = Shapes.ring(root, "held", 2);
            root.spawnAndKeep("holder").tell(self -> self.keep("held", held));
        });
        assertStay("holder", "held");
    }

    @Test
    void whatAnActorHeldGoesWhenItFailsToStart() {
        inRoot(root -> {
            Refob<Act> held = root.spawn("held");
            root.keep("holder", root.spawn("holder", self -> {
                self.keep("held", held);
                throw new Crash();
            }));
        });

        assertGo("held");
        logs.expectError(Crash.TEXT);
    }

    @Test
    void whatAnActorHeldGoesWhenItStopsAsItStarts() {
        inRoot(root -> {
            Refob<Act> held = root.spawn("held");
            root.keep("holder", root.spawn("holder", self -> {
                self.keep("held", held);
                self.stop();
            }));
        });

        assertGo("held");
    }

    @Test
    void aRefobSentToAStoppedActorHoldsNothing() {
        inRoot(root -> root.spawnAndKeep("recipient").tell(Puppet::stop));
        assertGo("recipient");

        inRoot(root -> sendCargo(root, root.get("recipient")));

        assertGo("cargo");
    }

    @Test
    void aRefobSentToAnActorThatIsJustStoppingHoldsNothing() {
        int tries = 30_000;
        inRoot(root -> raceWithStops(root, tries));

        awaitNotes("all sent");
        assertGo("recipient", "cargo");
        assertThat(journal.stoppedCount("cargo")).isEqualTo(tries);
    }

    // The stops are under way, some further than others, when the messages behind them are sent.
    private static void raceWithStops(Puppet root, int tries) {
        List<Refob<Act>> recipients = new ArrayList<>();
        while (recipients.size() < Math.min(tries, 1 + tries % 7)) {
            recipients.add(root.spawn("recipient"));
        }
        recipients.forEach(recipient -> recipient.tell(Puppet::stop));
        recipients.forEach(recipient -> sendCargo(root, recipient));
        int left = tries - recipients.size();
        root.refob().tell(left == 0 ? self -> self.note("all sent") : self -> raceWithStops(self, left));
    }

    private static void sendCargo(Puppet root, Refob<Act> recipient) {
        Refob<Act> cargo = root.spawn("cargo");
        recipient.tell(self -> self.keep("cargo", cargo));
    }
}
