package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorRefWithCell;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.support.Act;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Logs;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Puppet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A test on a real cluster, whose nodes each start with a {@link Puppet}: "root0", "root1" and "root2". Afterwards
 * every managed actor must end with its root, no dead letter may have reached a collected actor, and nothing may have
 * been logged that the test did not expect.
 *
 * <p>Lambdas may capture the test: the collector does not look into it, so its fields hold no actor.
 */
@Untraced
@ExtendWith(SharedCluster.class)
abstract class ClusterScenario {
    private static final int COLLECTIONS = 2;

    final Journal journal = new Journal();
    TestCluster cluster;
    Logs logs;

    private final Map<Integer, ActorRef<Act>> roots = new ConcurrentHashMap<>();
    private final Map<ActorRef<?>, Integer> topLevel = new LinkedHashMap<>();
    private final List<Integer> guests = new ArrayList<>();
    private Noise noise;

    /** The cluster for this test. One that is not the shared one is stopped afterwards. */
    TestCluster nodes() {
        return SharedCluster.get();
    }

    boolean isShared() {
        return true;
    }

    @BeforeEach
    final void startRoots() {
        cluster = nodes();
        noise = new Noise();
        logs = new Logs();
        for (int node : cluster.running()) {
            tap(node).reset();
            startRoot(node, "root" + node);
        }
    }

    @AfterEach
    final void checkThatNothingWentWrong() {
        boolean clean = false;
        try {
            List<Integer> running = cluster.running();
            topLevel.forEach((actor, node) -> {
                if (running.contains(node)) {
                    cluster.kit(node).stop(actor, Patience.LIMIT);
                }
            });
            for (int node : running) {
                logs.assertNothingElse(cluster.system(node));
                assertThat(stats(node).deadLettersToCollectedActors()).isZero();
            }
            if (isShared()) {
                sendGuestsAway();
                for (int node : cluster.running()) {
                    await("the last managed actor's end")
                            .untilAsserted(() ->
                                    assertThat(stats(node).managedActors()).isZero());
                }
            }
            clean = true;
        } finally {
            logs.close();
            noise.close();
            if (!isShared()) {
                cluster.close();
            } else if (!clean) {
                SharedCluster.discard();
            }
        }
    }

    private void sendGuestsAway() {
        for (int guest : guests) {
            if (cluster.running().contains(guest)) {
                cluster.leave(guest);
            } else if (!cluster.system(guest).whenTerminated().isCompleted()) {
                cluster.bury(guest);
            }
        }
    }

    /** Takes a node that has joined for this test only, and starts a root there. */
    final int guest(String rootRole, int node) {
        guests.add(node);
        startRoot(node, rootRole);
        return node;
    }

    private void startRoot(int node, String role) {
        roots.put(node, spawnTopLevel(node, puppet(role)));
    }

    final Behavior<Act> puppet(String role) {
        return Puppet.create(journal, role, Act.NOTHING);
    }

    /** Spawns a root or an unmanaged actor, which is stopped after the test. */
    final <T> ActorRef<T> spawnTopLevel(int node, Behavior<T> behavior) {
        ActorRef<T> actor = cluster.kit(node).spawn(behavior);
        topLevel.put(actor, node);
        return actor;
    }

    /** A node's root, for an actor on any node. */
    final Refob<Act> root(int node) {
        return Refob.root(roots.get(node));
    }

    /** The plain reference to a node's root, as another node has it. */
    final ActorRef<Act> rootRef(int node, int seenFrom) {
        return cluster.resolve(roots.get(node), node, seenFrom);
    }

    final CollectorStats stats(int node) {
        return cluster.drl(node).stats();
    }

    final Tap tap(int node) {
        return Tap.of(cluster.system(node));
    }

    final String address(int node) {
        return cluster.cluster(node).selfAddress().toString();
    }

    /** Has the last actor to start in a role perform this, and waits until it has. What it throws fails the test. */
    final void in(String role, Act act) {
        Order order = new Order(act);
        cluster.system(nodeOf(role))
                .classicSystem()
                .actorSelection(journal.path(role))
                .tell(order, akka.actor.ActorRef.noSender());
        order.outcome.orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS).join();
    }

    @Untraced
    private static final class Order implements Act {
        final CompletableFuture<Void> outcome = new CompletableFuture<>();
        private final Act act;

        Order(Act act) {
            this.act = act;
        }

        @Override
        public void perform(Puppet self) {
            try {
                act.perform(self);
            } catch (Exception | AssertionError e) {
                outcome.completeExceptionally(e);
            }
            outcome.complete(null);
        }
    }

    /** The node that runs the last actor to start in a role. A local path has no address, but its uid tells. The typed resolver would lease it. */
    final int nodeOf(String role) {
        String path = journal.path(role).toSerializationFormat();
        return cluster.running().stream()
                .filter(node -> ((ExtendedActorSystem) cluster.system(node).classicSystem())
                                .provider()
                                .resolveActorRef(path)
                        instanceof ActorRefWithCell)
                .findFirst()
                .orElseThrow(() -> new AssertionError(role + " is not running"));
    }

    /** Has a node's root spawn an actor, which then only the holder keeps, under its role. */
    final void give(String holder, int node, String role) {
        AtomicBoolean kept = new AtomicBoolean();
        in(holder, self -> {
            Refob<Act> back = self.refob();
            root(node).tell(root -> back.tell(keep(role, root.spawn(role), kept)));
        });
        await(holder + " to get " + role).untilTrue(kept);
    }

    /** Has one actor send a refob that it keeps to another that it keeps, which then keeps it too. */
    final void pass(String sender, String key, String recipient) {
        pass(sender, key, self -> self.get(recipient));
    }

    /** As {@link #pass(String, String, String)}, to a node's root. */
    final void pass(String sender, String key, int node) {
        pass(sender, key, self -> root(node));
    }

    private void pass(String sender, String key, Function<Puppet, Refob<Act>> recipient) {
        AtomicBoolean kept = new AtomicBoolean();
        in(sender, self -> recipient.apply(self).tell(keep(key, self.get(key), kept)));
        await(key + " to arrive").untilTrue(kept);
    }

    final void drop(String holder, String... keys) {
        in(holder, self -> self.forget(keys));
    }

    /** Builds a ring whose members take turns over these nodes, and has the holder keep one of them under its role. */
    final void ring(String holder, String role, int size, int... nodes) {
        AtomicBoolean kept = new AtomicBoolean();
        in(holder, self -> {
            Refob<Act> back = self.refob();
            root(nodes[0]).tell(root -> {
                Refob<Act> last = root.spawn(role);
                grow(role, size - 1, nodes, last, last, back, kept);
            });
        });
        await("a ring").untilTrue(kept);
    }

    private void grow(
            String role,
            int left,
            int[] nodes,
            Refob<Act> first,
            Refob<Act> last,
            Refob<Act> holder,
            AtomicBoolean kept) {
        if (left == 0) {
            last.tell(self -> holder.tell(keep(role, self.keep("next", first), kept)));
            return;
        }
        root(nodes[left % nodes.length]).tell(root -> {
            Refob<Act> member = root.spawn(role, self -> self.keep("next", first));
            grow(role, left - 1, nodes, member, last, holder, kept);
        });
    }

    private static Act keep(String key, Refob<Act> refob, AtomicBoolean kept) {
        return self -> {
            self.keep(key, refob);
            kept.set(true);
        };
    }

    /** These actors outlast collections on every node, and still answer. */
    final void assertStay(String... roles) {
        for (int i = 0; i < COLLECTIONS; i++) {
            cluster.running().forEach(node -> cluster.drl(node).collectNow());
        }
        for (String role : roles) {
            assertThat(journal.stoppedCount(role)).as("stops of %s", role).isZero();
            in(role, Act.NOTHING);
        }
    }

    /** The holder's refob, kept under this key, still reaches its actor. */
    final void assertReaches(String holder, String key) {
        AtomicBoolean arrived = new AtomicBoolean();
        in(holder, self -> self.get(key).tell(other -> arrived.set(true)));
        await("a message from " + holder + " to " + key).untilTrue(arrived);
    }

    /** Every actor in these roles gets {@code PostStop}, with no help. */
    final void assertGo(String... roles) {
        for (String role : roles) {
            await("the end of " + role)
                    .untilAsserted(() ->
                            assertThat(journal.stoppedCount(role)).isPositive().isEqualTo(journal.createdCount(role)));
        }
    }

    final void awaitNotes(String... notes) {
        await("notes").untilAsserted(() -> assertThat(journal.notes()).contains(notes));
    }

    static long millisSince(long nanoTime) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
    }
}
