package io.drl.akka.safety;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.AbstractActor;
import akka.actor.ActorSystem;
import akka.actor.Props;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PreRestart;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Gate;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Puppet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A classic restart starts every typed actor below it again, with the behavior that it was spawned with. */
class ClassicRestartTest {
    private final ActorSystem system = ActorSystem.create("classic");
    private final Journal journal = new Journal();
    private final CompletableFuture<ActorRef<Act>> session = new CompletableFuture<>();

    /** Keeps its children over a restart, as Akka's manual shows. */
    private static final class Parent extends AbstractActor {
        private final Behavior<Act> child;

        Parent(Behavior<Act> child) {
            this.child = child;
        }

        @Override
        public void preStart() {
            Adapter.spawn(getContext(), child, "manager").tell(Act.NOTHING);
        }

        @Override
        public void preRestart(Throwable reason, Optional<Object> message) {}

        @Override
        public void postRestart(Throwable reason) {}

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .matchAny(any -> {
                        throw new Crash();
                    })
                    .build();
        }
    }

    @AfterEach
    void terminate() {
        system.terminate();
        assertThat(system.getWhenTerminated()).succeedsWithin(Patience.LIMIT);
    }

    /** Its first message starts a session. That drops the refob to its helper, and needs it again to restart. */
    private Behavior<Act> manager(String style) {
        Journal notes = journal;
        CompletableFuture<ActorRef<Act>> opened = session;
        Behavior<Act> manager = Behaviors.receive((context, act) -> {
            if (opened.isDone()) {
                throw new InterruptedException();
            } else if (style.equals("refob")) {
                Refob<Act> helper = DRL.context(context).spawnAnonymous(Puppet.create(notes, "helper", Act.NOTHING));
                opened.complete(DRL.context(context)
                        .spawnAnonymous(Puppet.create(notes, "session", self -> helper.tell(it -> it.note("started"))))
                        .expose());
            } else {
                opened.complete(context.spawnAnonymous(Puppet.create(notes, "session", self -> self.note("started"))));
            }
            return Behaviors.same();
        });
        return style.equals("one line") ? DRL.setupAll(manager) : DRL.setup(manager);
    }

    private void assertTheSessionOutlasts(Runnable failure) {
        Patience.await("the start").until(() -> journal.notes().size() == 1);
        DRL drl = DRL.get(Adapter.toTyped(system));
        drl.collectNow();
        System.gc();
        drl.collectNow();
        failure.run();
        Patience.await("the restart").until(() -> journal.notes().size() == 2);
        session.join().tell(self -> self.note("answered"));
        Patience.await("the answer")
                .untilAsserted(() -> assertThat(journal.notes()).containsExactly("started", "started", "answered"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrapped", "refob", "one line"})
    void whenAClassicAncestorKeepsItsChildren(String style) {
        Behavior<Act> manager = manager(style);
        var parent = system.actorOf(Props.create(Parent.class, () -> new Parent(manager)));
        assertTheSessionOutlasts(() -> parent.tell("fail", akka.actor.ActorRef.noSender()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrapped", "one line"})
    void whenTheGuardianRestartsAnInterruptedRoot(String style) {
        var root = system.actorOf(Adapter.props(() -> manager(style)));
        root.tell(Act.NOTHING, akka.actor.ActorRef.noSender());
        assertTheSessionOutlasts(() -> root.tell(Act.NOTHING, akka.actor.ActorRef.noSender()));
    }

    @Test
    void whenTheAncestorsPropsNameOnlyAkkasBaseClass() {
        Behavior<Act> manager = manager("refob");
        var parent = system.actorOf(Props.create(AbstractActor.class, () -> new Parent(manager)));
        assertTheSessionOutlasts(() -> parent.tell("fail", akka.actor.ActorRef.noSender()));
    }

    @Test
    void getOrSpawnTakesBackAChildThatIsRestarting() {
        Journal notes = journal;
        Gate gate = new Gate();
        Behavior<Act> room = Behaviors.setup(context -> {
            var guest = context.spawnAnonymous(Puppet.create(notes, "guest", self -> self.onStop(last -> gate.pass())));
            notes.note("opened");
            return Behaviors.receive(Act.class)
                    .onAnyMessage(any -> {
                        notes.note("visited");
                        return Behaviors.same();
                    })
                    .onSignal(PreRestart.class, signal -> {
                        context.stop(guest);
                        return Behaviors.same();
                    })
                    .build();
        });
        Behavior<Act> manager = Puppet.create(notes, "manager", self -> {
            session.complete(self.akka().getSelf());
            self.keep("room", self.context().getOrSpawn("room", room));
        });
        var parent = system.actorOf(Props.create(Parent.class, () -> new Parent(manager)));
        awaitNotes("opened");
        parent.tell("fail", akka.actor.ActorRef.noSender());
        gate.awaitReached();
        session.join().tell(self -> {
            self.context().getOrSpawn("room", room).tell(Act.NOTHING);
            gate.open();
        });
        awaitNotes("opened", "opened", "visited");
    }

    private void awaitNotes(String... notes) {
        Patience.await("notes").untilAsserted(() -> assertThat(journal.notes()).containsExactly(notes));
    }
}
