package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.races.Race;
import io.drl.akka.internal.races.StubActor;
import io.drl.akka.internal.races.StubCell;
import io.drl.akka.internal.races.StubHost;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Notices against each other, and against whoever has the actor's turn. */
public class SideQueueLincheckTest {
    @Test
    void noNoticeIsLostOrOvertaken() throws Exception {
        Race.explore(Drained.class, 2, "abc", "acb", "cab");
    }

    @Test
    void aNoticeThatAVisitMissesPutsTheActorBackOnTheSchedule() throws Exception {
        Race.explore(Visited.class, 2, "pending", "applied and dirty", "applied and clean");
    }

    abstract static class Notified extends Race {
        final StubActor actor = new StubActor(StubHost.node(), new StubCell()).held();
        final List<String> applied = new ArrayList<>();

        Notice notice(String name) {
            return Notice.of(state -> applied.add(name));
        }
    }

    public static class Drained extends Notified {
        private final Notice a = notice("a");
        private final Notice b = notice("b");
        private final Notice c = notice("c");

        @Override
        protected void play(int thread) {
            if (thread == 0) {
                actor.notify(a);
                actor.notify(b);
            } else {
                actor.notify(c);
                actor.state().drain();
            }
        }

        @Override
        protected String outcome() {
            actor.state().drain();
            String order = String.join("", applied);
            require(List.of("abc", "acb", "cab").contains(order), "the notices came as " + order);
            return order;
        }
    }

    public static class Visited extends Notified {
        private final Snapshotter snapshotter = new Snapshotter(snapshot -> {});
        private final Notice notice = notice("a");

        @Override
        protected void play(int thread) {
            if (thread == 0) {
                snapshotter.visit(actor.state());
            } else {
                actor.notify(notice);
            }
        }

        @Override
        protected String outcome() {
            int scheduled = StubActor.takeDirty(actor.node()).size();
            if (actor.hasNotices()) {
                require(scheduled == 1, "a notice is pending, and the actor is not on the schedule once");
                return "pending";
            }
            require(applied.size() == 1, "the notice was not applied once");
            return scheduled == 0 ? "applied and clean" : "applied and dirty";
        }
    }
}
