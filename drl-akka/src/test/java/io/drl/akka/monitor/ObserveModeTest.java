package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ObserveModeTest extends Scenario {
    @Override
    protected String settings() {
        return "drl.mode = observe";
    }

    @Test
    void garbageAndAllThatItHoldsIsReportedAndRunsOn() {
        inRoot(root -> {
            root.spawnAndKeep("kept");
            root.spawn("single");
            root.spawn(
                    "parent",
                    parent -> parent.context().watch(parent.spawn("child", child -> child.spawnAndKeep("leaf"))));
            Refob<Act> tail = root.spawn("tail");
            root.keep("head", root.spawn("head", head -> head.keep("tail", tail)));
        });
        awaitCollectable(4);
        inRoot(root -> root.forget("head"));
        awaitCollectable(6);
        assertSurvive("single", "parent", "child", "leaf", "head", "tail");
        assertThat(drl().observations())
                .startsWith("Would have been collected: 6 of 8 managed actors\n  6 x " + Puppet.class.getName());
        assertThat(drl().whyAlive(journal.path("tail").toString())).contains("only because drl.mode = observe");
        assertThat(stats().collectedActors()).isZero();
    }

    @Test
    void anActorIsCollectableOnceItsLastLiveHolderLetsGoThoughGarbageHoldsItToo() {
        inRoot(root -> {
            Refob<Act> shared = root.spawnAndKeep("shared");
            root.spawn("holder", holder -> holder.keep("shared", shared));
        });
        awaitCollectable(1);
        inRoot(root -> root.forget("shared"));
        awaitCollectable(2);
    }

    @Test
    void aCollectableActorStillWorksAndItsMessageIsReported() {
        CollectorStats before = stats();
        inRoot(root -> root.spawn("ghost", ghost -> ghost.spawnAndKeep("friend")));
        awaitCollectable(2);
        in("ghost", ghost -> {
            ghost.keep("work", ghost.context().keepAlive("work"));
            ghost.get("friend").tell(friend -> friend.note("heard"));
        });
        awaitNotes("heard");
        assertThat(stats().minus(before).wokenCollectableActors()).isEqualTo(2);
        logs.expectWarning("was sent to " + journal.path("ghost"), "drl.mode = collect would have stopped");
        assertThat(drl().observations()).contains("2 x " + Puppet.class.getName() + ", last " + journal.path("friend"));
        collectNow();
        assertThat(stats().collectableActors()).isZero();
        in("ghost", ghost -> ghost.get("work", KeepAlive.class).close());
        awaitCollectable(2);
        assertThat(stats().minus(before).wokenCollectableActors()).isEqualTo(2);
    }

    @Test
    void stoppingCollectableActorsIsNoAlarm() {
        CollectorStats before = stats();
        inRoot(root -> {
            Refob<Act> sibling = root.spawn("sibling");
            root.spawn("watcher", watcher -> {
                watcher.onTerminated(self -> self.note("terminated"));
                watcher.context()
                        .watch(watcher.spawn("watched", w -> w.onStop(self -> sibling.tell(s -> s.note("bye")))));
            });
        });
        awaitCollectable(3);
        send("watched", akka.actor.PoisonPill.getInstance());
        awaitNotes("terminated", "bye");
        awaitCollectable(2);
        assertThat(stats().minus(before).wokenCollectableActors()).isZero();
    }

    @Test
    void misuseIsLoggedOnceAndGoesAhead() {
        CollectorStats before = stats();
        AtomicReference<Refob<Act>> leaked = new AtomicReference<>();
        inRoot(root -> leaked.set(root.spawnAndKeep("target")));
        for (String note : List.of("one", "two")) {
            leaked.get().tell(target -> target.note(note));
        }
        awaitNotes("one", "two");
        logs.expectError("outside any managed actor's turn");
        ActorRef<String> unmanaged = spawnTopLevel(Behaviors.receiveMessage(note -> {
            journal.note(note);
            return Behaviors.same();
        }));
        Refob.root(unmanaged).tell("three");
        awaitNotes("three");
        logs.expectError("Refob.root needs");
        assertThat(stats().minus(before).misuses()).isEqualTo(3);
    }

    private void awaitCollectable(long actors) {
        await("collectable actors")
                .untilAsserted(() -> assertThat(stats().collectableActors()).isEqualTo(actors));
        collectNow();
        assertThat(stats().collectableActors()).isEqualTo(actors);
    }

    private DRL drl() {
        return DRL.get(kit.system());
    }
}
