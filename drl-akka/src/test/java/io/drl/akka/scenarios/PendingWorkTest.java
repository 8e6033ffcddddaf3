package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** An actor that the root has dropped stays while a message can still reach it. */
class PendingWorkTest extends Scenario {
    private final AtomicInteger count = new AtomicInteger();

    @Test
    void inThePapersFirstFigureOnlyFGoes() {
        inRoot(a -> {
            a.spawnAndKeep("B");
            Refob<Act> c = a.spawn("C");
            Refob<Act> d = a.spawn("D");
            Refob<Act> e = a.spawn("E", self -> {
                self.keep("C", c);
                self.keep("D", d);
            });
            a.spawn("F", f -> {
                f.keep("E", e);
                c.tell(self -> {
                    gate.pass();
                    self.keep("E", e).tell(it -> it.get("D").tell(last -> last.note("D was reached")));
                });
            });
        });
        gate.awaitReached();

        assertGo("F");
        assertStay("B", "D", "E");

        gate.open();
        assertGo("C", "D", "E");
        assertThat(journal.notes()).containsExactly("D was reached");
        assertStay("B");
    }

    @Test
    void anActorDroppedWithAFullMailboxHandlesAllOfItInOrder() {
        int messages = 100_000;
        inRoot(root -> {
            Refob<Act> reader = root.spawn("reader");
            reader.tell(self -> gate.pass());
            for (int i = 0; i < messages; i++) {
                int place = i;
                reader.tell(self -> count.compareAndSet(place, place + 1));
            }
        });
        assertSurvive("reader");

        gate.open();

        assertGo("reader");
        assertThat(count).hasValue(messages);
    }

    @Test
    void aDroppedRingPassesATokenAMillionTimes() {
        int passes = 1_000_000;
        inRoot(root -> Shapes.ring(root, "member", 10).tell(self -> pass(self, passes)));
        assertSurvive("member");

        gate.open();

        assertGo("member");
        assertThat(count).hasValue(passes);
    }

    // The gate keeps a fast machine from finishing before the forced collections have.
    private void pass(Puppet member, int left) throws Exception {
        if (left == 0) {
            gate.pass();
            return;
        }
        count.incrementAndGet();
        member.get("next").tell(next -> pass(next, left - 1));
    }

    @Test
    void aRefobWaitingBehindASlowMessageHoldsItsTarget() {
        inRoot(root -> root.spawn("A", a -> {
            Refob<Act> b = a.spawn("B");
            Refob<Act> c = a.spawn("C");
            b.tell(self -> gate.pass());
            b.tell(self -> c.tell(it -> it.note("C was reached")));
        }));
        gate.awaitReached();
        assertStay("C");

        gate.open();

        assertGo("A", "B", "C");
        assertThat(journal.notes()).containsExactly("C was reached");
    }

    @Test
    void anIdleParentStaysWhileItsChildIsBusy() {
        inRoot(root -> root.spawn(
                "parent",
                parent -> parent.spawn("child").tell(child -> {
                    gate.pass();
                    child.refob().tell(self -> self.note("finished"));
                })));
        gate.awaitReached();
        assertStay("parent");

        gate.open();

        assertGo("parent", "child");
        assertThat(journal.notes()).containsExactly("finished");
    }

    @Test
    void anIdleParentStaysUntilItsUnmanagedChildStops() {
        inRoot(root -> root.spawn(
                "parent",
                parent -> parent.akka().spawnAnonymous(Behaviors.<String>setup(child -> {
                    journal.started("child", child.getSelf().path());
                    return Behaviors.receiveMessage(text -> {
                        journal.note(text);
                        return Behaviors.stopped();
                    });
                }))));
        assertStayThroughJvmGc("parent");

        send("child", "still there");

        assertGo("parent");
        assertThat(journal.notes()).containsExactly("still there");
    }

    @Test
    void aChildThatOthersHoldKeepsItsParent() {
        inRoot(root -> {
            Refob<Act> keeper = root.refob();
            root.spawn("parent", parent -> {
                Refob<Act> child = parent.spawn("child");
                keeper.tell(self -> self.keep("child", child));
            });
        });
        assertStay("parent", "child");

        inRoot(root -> root.forget("child"));

        assertGo("parent", "child");
    }
}
