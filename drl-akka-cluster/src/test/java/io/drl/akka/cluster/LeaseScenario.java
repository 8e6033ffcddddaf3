package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.time.Duration;

/** A test of plain references between nodes, which end only when the JVM collects. */
abstract class LeaseScenario extends ClusterScenario {
    /** Has its recipient keep a plain reference. */
    record Keep(String key, ActorRef<Act> ref) implements CborAct {
        @Override
        public void perform(Puppet self) {
            self.keep(key, ref);
            self.note(key + " kept by " + self.akka().getSystem().address());
        }
    }

    record Note(String text) implements CborAct {
        @Override
        public void perform(Puppet self) {
            self.note(text);
        }
    }

    @SuppressWarnings("unchecked")
    static ActorRef<Act> plain(Puppet holder, String key) {
        return holder.get(key, ActorRef.class);
    }

    /** Has a root spawn an actor, which sends its plain reference to another node's root. */
    final void lend(String role, int from, int to) {
        send(role, from, to);
        awaitKept(role, to);
    }

    final void send(String role, int from, int to) {
        in(
                "root" + from,
                root -> root.spawn(
                        role,
                        self -> rootRef(to, from)
                                .tell(new Keep(role, self.akka().getSelf()))));
    }

    /** Has one node's root send the plain reference that it keeps to another's. */
    final void forward(String role, String holder, int from, int to) {
        in(holder, root -> rootRef(to, from).tell(new Keep(role, plain(root, role))));
        awaitKept(role, to);
    }

    final void awaitKept(String role, int node) {
        awaitNotes(role + " kept by " + address(node));
    }

    final void assertGoAfterJvmGc(String... roles) {
        for (String role : roles) {
            await("the end of " + role + ", with the JVM collecting")
                    .pollInterval(Duration.ofMillis(60))
                    .untilAsserted(() -> {
                        System.gc();
                        assertThat(journal.stoppedCount(role))
                                .as(() -> cluster.drl(0)
                                        .whyAlive(journal.path(role).toString()))
                                .isPositive()
                                .isEqualTo(journal.createdCount(role));
                    });
        }
    }

    /** These outlast an actor of the first node whose reference has been on the second, and was dropped later. */
    final void assertStayThroughJvmGc(int home, int holder, String... roles) {
        String canary = "canary " + journal.notes().size();
        lend(canary, home, holder);
        drop("root" + holder, canary);
        assertGoAfterJvmGc(canary);
        assertStay(roles);
    }

    final void assertAnswersThrough(String holder, String role) {
        String text = role + " answers " + journal.notes().size();
        in(holder, self -> plain(self, role).tell(new Note(text)));
        awaitNotes(text);
    }

    final void assertWhyAlive(int node, String role, String... parts) {
        await("the report")
                .untilAsserted(() -> assertThat(
                                cluster.drl(node).whyAlive(journal.path(role).toString()))
                        .contains(parts));
    }
}
