package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.routing.RoundRobinGroup;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.wire.BatchReader;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.support.Act;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;

/** A member without our instrument looks like one of release 0.1.0, which drops its stream at an unknown message. */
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
        int old = guest("root2", cluster.join("akka.remote.artery.advanced.instruments = []"));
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
        assertThat(batchMessages())
                .isNotEmpty()
                .noneMatch(message -> message instanceof NodeMessage.OfLeases)
                .noneMatch(
                        message -> message instanceof NodeMessage.Post post && post.control() instanceof Control.Grant);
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
