package io.drl.akka.cluster.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Shard;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The same change costs the same beside any number of idle actors. Work is counted as the questions put to names. */
class IdleStateTest {
    private static final int CHANGES = 20;

    @Test
    void aSubscriptionThatComesAndGoesLooksAtNoIdleActor() {
        assertThat(new World(2_000).work()).isPositive().isEqualTo(new World(10).work());
    }

    /** One node. A remote hub holds some of its actors and many of the peer's, and each idle pair has its own owner. */
    private static final class World extends RecordingHost {
        private final Shard shard = new Shard(this);
        private final Node node = new Node(this, new Limits(100, 1, 1, 1, 1), 0);
        private final ActorName hub = new Counted(PEER);
        private int names;
        private long questions;
        private long now;

        private final class Counted extends Name {
            private final int hash = names++;

            Counted(NodeId home) {
                super(home, false);
            }

            @Override
            public boolean isRemote() {
                questions++;
                return super.isRemote();
            }

            @Override
            public boolean isStopped() {
                questions++;
                return false;
            }

            @Override
            public int hashCode() {
                questions++;
                return hash;
            }

            @Override
            public boolean equals(Object other) {
                return this == other;
            }
        }

        World(int idle) {
            node.joined(SELF, true);
            node.joined(PEER, true);
            hold(hub);
            for (int i = 0; i < idle; i++) {
                hold(new Counted(PEER));
                report(hub, new Counted(PEER));
            }
            // The first search may pass the hub's idle edges.
            change();
        }

        @Override
        public Shard shard() {
            return shard;
        }

        @Override
        public NodeId origin(ActorName name) {
            return null;
        }

        long work() {
            questions = 0;
            sent.clear();
            for (int i = 0; i < CHANGES; i++) {
                change();
            }
            assertThat(sent)
                    .filteredOn(NodeMessage.Unsubscribe.class::isInstance)
                    .hasSize(CHANGES);
            return questions;
        }

        private void change() {
            ActorName owner = new Counted(PEER);
            list(hold(owner), owner, false);
            list(hold(hub), hub, false);
            step();
        }

        /** A new local actor that only this live remote one holds. */
        private ActorName hold(ActorName owner) {
            ActorName local = new Counted(SELF);
            list(local, owner, true);
            step();
            report(owner, local);
            step();
            return local;
        }

        private void list(ActorName local, ActorName owner, boolean held) {
            Snapshot.Listed listed = new Snapshot.Listed(owner, held, held ? 1 : Snapshot.NO_TOKEN, 0, false);
            Snapshot snapshot = new Snapshot(local, shard.version(local) + 1, false, held, List.of(), List.of(listed));
            shard.apply(snapshot);
            node.reported(snapshot);
        }

        private void report(ActorName owner, ActorName target) {
            List<Snapshot.Held> held = List.of(new Snapshot.Held(target, 1, 0));
            node.receive(
                    PEER,
                    new NodeMessage.Report(
                            new Snapshot(owner, shard.version(owner) + 1, false, false, held, List.of())));
        }

        private void step() {
            shard.scan(finalized -> {
                throw new AssertionError(finalized + " are live");
            });
            node.step(++now);
        }
    }
}
