package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Puppet;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A plain reference keeps its actor for as long as any node can reach it. */
class LeaseTest extends LeaseScenario {
    record Twice(ActorRef<Act> one, Set<ActorRef<Act>> others) implements CborAct {
        @Override
        public void perform(Puppet self) {
            self.keep("actor", others.iterator().next());
            self.note("got both");
        }
    }

    @Test
    void onAnotherNode() {
        lend("actor", 0, 1);
        assertStayThroughJvmGc(0, 1, "actor");
        assertWhyAlive(0, "actor", "has a plain ActorRef on " + address(1));
        assertAnswersThrough("root1", "actor");
        drop("root1", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void afterTheNodeThatForwardedItHasLetGo() {
        lend("actor", 0, 1);
        forward("actor", "root1", 1, 2);
        drop("root1", "actor");
        assertStayThroughJvmGc(0, 1, "actor");
        assertAnswersThrough("root2", "actor");
        drop("root2", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void afterItHasComeHome() {
        lend("actor", 0, 1);
        forward("actor", "root1", 1, 0);
        drop("root1", "actor");
        assertStayThroughJvmGc(0, 1, "actor");
        assertAnswersThrough("root0", "actor");
        drop("root0", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void whicheverOfItsCopiesInAMessageIsKept() {
        in(
                "root0",
                root -> root.spawn(
                        "actor",
                        self -> rootRef(1, 0)
                                .tell(new Twice(
                                        self.akka().getSelf(),
                                        Set.of(self.akka().getSelf())))));
        awaitNotes("got both");
        assertStayThroughJvmGc(0, 1, "actor");
        assertAnswersThrough("root1", "actor");
        drop("root1", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void insideAMessageThroughARefob() {
        in(
                "root0",
                root -> root.spawn(
                        "actor",
                        self -> root(1).tell(new Keep("actor", self.akka().getSelf()))));
        awaitKept("actor", 1);
        assertStayThroughJvmGc(0, 1, "actor");
        drop("root1", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void whenItComesFromExposingARemoteActor() {
        give("root1", 0, "actor");
        in("root1", root -> root.keep("actor", root.get("actor").expose()));
        assertStayThroughJvmGc(0, 1, "actor");
        forward("actor", "root1", 1, 2);
        drop("root1", "actor");
        assertStayThroughJvmGc(0, 1, "actor");
        assertAnswersThrough("root2", "actor");
        drop("root2", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void whileItIsWatched() {
        lend("actor", 0, 1);
        in("root1", root -> {
            root.akka().watch(plain(root, "actor"));
            root.keep("watched", new WeakReference<>(plain(root, "actor")));
            root.forget("actor");
        });
        assertStayThroughJvmGc(0, 1, "actor");
        in(
                "root1",
                root -> root.akka().unwatch((ActorRef<?>)
                        root.get("watched", WeakReference.class).get()));
        assertGoAfterJvmGc("actor");
    }

    @Test
    void theLastMessagesThroughItAreNotOvertaken() {
        int count = 2000;
        lend("actor", 0, 1);
        in("root1", root -> {
            for (int i = 0; i < count; i++) {
                plain(root, "actor").tell(new Note("one more"));
            }
            root.forget("actor");
        });
        assertGoAfterJvmGc("actor");
        assertThat(journal.notes()).filteredOn("one more"::equals).hasSize(count);
    }

    @Test
    void notOnceItsMessageIsLost() {
        in(
                "root0",
                root -> root.spawn("actor", self -> {
                    rootRef(1, 0).tell(new Unreadable(self.akka().getSelf()));
                }));
        logs.expectError("Failed to deserialize");
        assertGoAfterJvmGc("actor");
    }

    record Unreadable(ActorRef<Act> ref) implements CborAct {
        Unreadable {
            if (Refs.isInSerializer()) {
                throw new Crash();
            }
        }

        @Override
        public void perform(Puppet self) {
            self.note("read after all");
        }
    }

    @Test
    void untilAPartitionIsOver() {
        lend("actor", 0, 1);
        cluster.partition(0, 1, true);
        try {
            drop("root1", "actor");
            assertStayThroughJvmGc(0, 2, "actor");
        } finally {
            cluster.partition(0, 1, false);
        }
        assertGoAfterJvmGc("actor");
    }

    @Test
    void evenIfTheNodeThatForwardedItCrashesBeforeItsActorsNodeHasHeard() {
        int forwarder = guest("forwarder", cluster.join());
        lend("actor", 0, forwarder);
        lend("other", 0, forwarder);
        cluster.partition(0, 2, true);
        forward("actor", "forwarder", forwarder, 2);
        cluster.isolate(forwarder, true);
        cluster.partition(0, 2, false);
        cluster.down(forwarder);
        assertGoAfterJvmGc("other");
        assertStayThroughJvmGc(0, 2, "actor");
        assertAnswersThrough("root2", "actor");
        drop("root2", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void notOnceItsLastHolderHasCrashedOrLeft() {
        int crashing = guest("crashing", cluster.join());
        int leaving = guest("leaving", cluster.join());
        lend("first", 0, crashing);
        lend("second", 0, 1);
        forward("second", "root1", 1, crashing);
        drop("root1", "second");
        lend("third", 0, leaving);
        cluster.down(crashing);
        assertGoAfterJvmGc("first", "second");
        assertStay("third");
        cluster.leave(leaving);
        assertGoAfterJvmGc("third");
    }

    /** Artery serializes what it has queued for a node even after that node's removal. */
    @Test
    void norIfItsMessageLeavesOnlyAfterTheReceiverIsRemoved() {
        int crashing = guest("crashing", cluster.join());
        lend("early", 0, crashing);
        lend("forwarded", 1, 0);
        in("root0", root -> {
            ActorRef<Act> forwarded = plain(root, "forwarded");
            root.spawn(
                    "own",
                    self -> rootRef(crashing, 0)
                            .tell(new Delayed(List.of(self.akka().getSelf(), forwarded))));
        });
        try {
            Patience.await("the serializer").until(Delayed.BEGUN::isDone);
            drop("root0", "forwarded");
            cluster.down(crashing);
            assertGoAfterJvmGc("early");
        } finally {
            Delayed.GO_ON.complete(true);
        }
        assertGoAfterJvmGc("own", "forwarded");
    }

    /** It holds up its serializer. */
    record Delayed(List<ActorRef<Act>> refs) implements CborAct {
        static final CompletableFuture<Boolean> BEGUN = new CompletableFuture<>();
        static final CompletableFuture<Boolean> GO_ON = new CompletableFuture<>();

        @Override
        public List<ActorRef<Act>> refs() {
            BEGUN.complete(true);
            GO_ON.join();
            return refs;
        }

        @Override
        public void perform(Puppet self) {}
    }
}
