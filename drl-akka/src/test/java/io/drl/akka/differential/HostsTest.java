package io.drl.akka.differential;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.AbstractActor;
import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.testkit.DrlTestKit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Roots that no typed parent starts: the guardian, and actors in a classic system. */
class HostsTest {
    /** Spawns an idle child for each message, and stashes all before "open". */
    private static Behavior<Object> program(Run run) {
        return run.wrap(Behaviors.setup(context -> {
            run.note("actor", "setup, logging as " + context.getLog().getName());
            AtomicInteger count = new AtomicInteger();
            return BehaviorsTest.stashing(
                    run,
                    () -> run.reacting("actor", (unused, message) -> {
                        run.spawn(context, run.actor("child " + message)).tell(count.incrementAndGet());
                    }));
        }));
    }

    private static void sameInEveryMode(Consumer<Run> script) {
        List<Run> runs =
                Stream.of(Mode.PLAIN, Mode.WRAP_ONLY, Mode.REFOB).map(Run::new).toList();
        runs.forEach(script);
        assertThat(runs)
                .allSatisfy(run -> assertThat(run.transcript.lines())
                        .containsExactlyElementsOf(runs.get(0).transcript.lines()));
    }

    private static void expect(Run run, String... lines) {
        run.transcript.expect(run.mode.name(), lines);
    }

    private static void assertChildGoes(Run run, ActorSystem<?> system, ActorPath child) {
        DrlTestKit drl = DrlTestKit.create(system);
        switch (run.mode) {
            case PLAIN, ROOT -> drl.assertAlive(child);
            case WRAP_ONLY, SETUP_ALL -> drl.withSystemGc().assertCollected(child, Stage.PATIENCE);
            case REFOB -> drl.assertCollected(child, Stage.PATIENCE);
        }
    }

    private static void awaitEnd(CompletionStage<?> termination) {
        assertThat(termination).succeedsWithin(Stage.PATIENCE);
    }

    @Test
    void guardianWhoseStopEndsTheSystem() {
        sameInEveryMode(run -> {
            ActorSystem<Object> system = ActorSystem.create(program(run), "guardian");
            try {
                List.of("a", "open").forEach(system::tell);
                expect(run, "closed: a", "actor: a", "child a: 1");
                assertChildGoes(run, system, system.path().child("$a"));
                system.tell("stop");
                awaitEnd(system.getWhenTerminated());
                expect(run, "actor: PostStop", "child a: PostStop");
            } finally {
                system.terminate();
            }
        });
    }

    /** Fails on "restart". It keeps its child, which Akka then restarts with it. */
    private static final class ClassicParent extends AbstractActor {
        private final akka.actor.ActorRef child;

        ClassicParent(Run run) {
            child = getContext()
                    .findChild("typed")
                    .orElseGet(() -> getContext().actorOf(Adapter.props(() -> program(run)), "typed"));
        }

        @Override
        public void preRestart(Throwable reason, Optional<Object> message) {}

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .matchEquals("restart", message -> {
                        throw new IllegalStateException("boom");
                    })
                    .matchAny(message -> child.forward(message, getContext()))
                    .build();
        }
    }

    @Test
    void classicSystemWithAClassicRestart() {
        sameInEveryMode(run -> {
            akka.actor.ActorSystem system = akka.actor.ActorSystem.create(
                    "classic", ConfigFactory.parseString("akka { loglevel = off, stdout-loglevel = off }"));
            try {
                ActorRef<Object> parent = Adapter.toTyped(system.actorOf(
                        akka.actor.Props.create(ClassicParent.class, () -> new ClassicParent(run)), "parent"));
                parent.tell("open");
                expect(run, "closed: open");
                List.of("restart", "b", "open").forEach(parent::tell);
                expect(run, "actor: PreRestart", "closed: b", "actor: b", "child b: 1");
                assertChildGoes(
                        run,
                        Adapter.toTyped(system),
                        parent.path().child("typed").child("$a"));

                ActorRef<Object> top = Adapter.spawn(system, program(run), "top");
                List.of("c", "open").forEach(top::tell);
                expect(run, "child c: 1");
                assertChildGoes(run, Adapter.toTyped(system), top.path().child("$a"));
                top.tell("stop");
                expect(run, "actor: stop", "actor: PostStop");
            } finally {
                system.terminate();
                awaitEnd(system.getWhenTerminated());
            }
        });
    }
}
