package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.routing.RoundRobinGroup;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.naming.RemoteActor;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.wire.BatchReader;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.support.Act;
import io.drl.akka.support.Gate;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A member of release 0.1.0 counts no leases, and drops its stream at an unknown message. */
class NodeWithoutLeasesTest extends LeaseScenario {
    private static final Naming NAMELESS = new Naming() {
        @Override
        public WireName toWire(ActorName name) {
            throw new UnsupportedOperationException();
        }

        @Override
        public ActorName fromWire(WireName name) {
            return ActorName.OUTSIDE;
        }
    };

    private final Map<NodeId, NavigableMap<Long, Frame.Chunk>> chunks = new ConcurrentHashMap<>();

    /** Its nodes learn that references escape, which no other test's may. */
    @Override
    TestCluster nodes() {
        return new TestCluster(2, SharedCluster.SETTINGS);
    }

    @Override
    boolean isShared() {
        return false;
    }

    @Test
    void isSentOnlyWhatThatReleaseCanReadWhileEveryKindOfReferenceWorks() {
        int old = guest("root2", cluster.join(FirstRelease::node));
        tap(old).lose(frame -> {
            if (frame instanceof Frame.Chunk chunk) {
                chunks.computeIfAbsent(chunk.from(), any -> new ConcurrentSkipListMap<>())
                        .put(chunk.number(), chunk);
            }
            return false;
        });

        List<Runnable> checks = new ArrayList<>();
        List<String> roles = new ArrayList<>();
        // It is the actor's home, the node that passes the reference on, and the one that keeps it.
        for (int[] way : new int[][] {{old, 0, 1}, {0, old, 1}, {0, 1, old}}) {
            int home = way[0];
            int first = way[1];
            int second = way[2];
            String route = " " + home + first + second;
            String passing = "root" + first;
            String last = "root" + second;

            lend("plain" + route, home, first);
            forward("plain" + route, passing, first, second);

            give(passing, home, "exposed" + route);
            in(
                    passing,
                    root -> root.keep(
                            "exposed" + route, root.get("exposed" + route).expose()));
            forward("exposed" + route, passing, first, second);

            give(passing, home, "routed" + route);
            route("routed" + route, first, second);

            drop(passing, "plain" + route, "exposed" + route, "routed" + route);
            roles.addAll(List.of("plain" + route, "exposed" + route, "routed" + route));
            checks.add(() -> {
                assertAnswersThrough(last, "plain" + route);
                assertAnswersThrough(last, "exposed" + route);
                assertReaches(last, "routed" + route);
            });
        }
        assertStayThroughJvmGc(0, 1, roles.toArray(String[]::new));
        checks.forEach(Runnable::run);

        // The ring's end shows that the streams from both other nodes are still read, and have come this far.
        ring("root0", "ring", 6, 0, 1, old);
        drop("root0", "ring");
        assertGo("ring");
        assertThat(chunks).hasSize(2);
        assertThat(tap(old).shortLetters()).isZero();
        assertThat(tap(1).shortLetters()).isPositive();
        assertThat(batchMessages())
                .isNotEmpty()
                .noneMatch(message -> message instanceof NodeMessage.OfLeases)
                .noneMatch(
                        message -> message instanceof NodeMessage.Post post && post.control() instanceof Control.Grant);
    }

    @Test
    void lettersAfterALateGreetingDoNotOvertakeThoseBeforeIt() throws ReflectiveOperationException {
        int late = guest("late", cluster.join(FirstRelease::node));
        List<String> roles = IntStream.range(0, 16).mapToObj(i -> "actor" + i).toList();
        roles.forEach(role -> give("root0", late, role));
        List<akka.actor.ActorRef> plain = new CopyOnWriteArrayList<>();
        AtomicReference<Peer> peer = new AtomicReference<>();
        Gate gatewaysLane = new Gate();
        tap(late).lose(frame -> frame instanceof Frame.Letter && tap(late).shortLetters() == 0 && waitAt(gatewaysLane));
        in(
                "root0",
                root -> roles.forEach(role -> {
                    RemoteActor<Act> actor = (RemoteActor<Act>) root.get(role);
                    peer.set(actor.peer());
                    plain.add(actor.ref());
                    actor.tell(new Note(role + " first"));
                }));
        gatewaysLane.awaitReached();

        FirstRelease.greet(cluster.kit(late));
        await("the greeting").until(peer.get()::hasGreeted);
        in("root0", root -> roles.forEach(role -> root.get(role).tell(new Note(role + " second"))));
        plain.forEach(ref -> ref.tell(new Note("by another lane"), null));
        await("the other lanes").until(() -> journal.notes().contains("by another lane"));
        gatewaysLane.open();

        for (String role : roles) {
            awaitNotes(role + " second");
            assertThat(journal.notes()).containsSubsequence(role + " first", role + " second");
        }
        await("the change of lanes").until(() -> {
            assertReaches("root0", "actor0");
            return tap(late).shortLetters() > 0;
        });
    }

    private static boolean waitAt(Gate gate) {
        try {
            gate.pass();
            return false;
        } catch (InterruptedException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Has one node's root send a refob that it keeps to another's, through a router. */
    private void route(String role, int from, int to) {
        String path = rootRef(to, from).path().toString();
        ActorRef<Act> router =
                Adapter.toTyped(((ExtendedActorSystem) cluster.system(from).classicSystem())
                        .systemActorOf(new RoundRobinGroup(List.of(path)).props(), role.replace(' ', '-')));
        in("root" + from, root -> {
            Refob<Act> refob = root.get(role);
            Refob.external(router).tell(routee -> {
                routee.keep(role, refob);
                routee.note(role + " has come");
            });
        });
        awaitNotes(role + " has come");
    }

    private List<NodeMessage> batchMessages() {
        List<NodeMessage> messages = new ArrayList<>();
        for (NavigableMap<Long, Frame.Chunk> stream : chunks.values()) {
            ByteArrayOutputStream batch = new ByteArrayOutputStream();
            for (Frame.Chunk chunk : stream.values()) {
                batch.writeBytes(chunk.bytes());
                if (chunk.endsBatch()) {
                    messages.addAll(BatchReader.read(batch.toByteArray(), NAMELESS));
                    batch.reset();
                }
            }
        }
        return messages;
    }
}
