package io.drl.akka.differential;

import static akka.actor.typed.javadsl.Behaviors.same;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import akka.Done;
import akka.actor.ActorPath;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.LoggingTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.support.Systems;
import io.drl.akka.testkit.DrlTestKit;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Where a wrapped program does differ from a plain one, and what its user then sees. The manual lists these. */
class LimitsTest {
    private static final ActorTestKit KIT = Systems.start("akka.actor.testkit.typed.filter-leeway = 60s");
    private static final DrlTestKit DRL_KIT = DrlTestKit.create(KIT.system()).withSystemGc();

    private final TestProbe<Object> probe = KIT.createTestProbe();

    @AfterAll
    static void shutDown() {
        KIT.shutdownTestKit();
    }

    /** A root that spawns the child in the plain way, and then runs each function that it is sent. */
    private ActorRef<Consumer<ActorContext<?>>> parentOf(Behavior<Object> child) {
        ActorRef<Object> report = probe.getRef();
        return KIT.spawn(DRL.setup(Behaviors.<Consumer<ActorContext<?>>>setup(context -> {
            report.tell(context.spawnAnonymous(child).path());
            return Behaviors.receiveMessage(action -> {
                action.accept(context);
                return same();
            });
        })));
    }

    private ActorPath child() {
        return probe.expectMessageClass(ActorPath.class, Stage.PATIENCE);
    }

    private static void expectError(String text, Runnable action) {
        LoggingTestKit.error(text).withLoggerName(DRL.class.getName()).expect(KIT.system(), () -> {
            action.run();
            return null;
        });
    }

    @Test
    void getSelfFromAnotherThreadAfterCollectionIsLogged() {
        CompletableFuture<ActorContext<Object>> leaked = new CompletableFuture<>();
        parentOf(DRL.setup(Behaviors.setup(context -> {
            leaked.complete(context);
            return Behaviors.ignore();
        })));
        DRL_KIT.assertCollected(child());

        expectError("getSelf() at " + getClass().getName(), () -> leaked.join().getSelf());
    }

    @Test
    void getChildrenAfterAChildWasCollectedIsLogged() {
        var parent = parentOf(DRL.setup(Behaviors.ignore()));
        DRL_KIT.assertCollected(child());

        expectError("getChildren at " + getClass().getName(), () -> parent.tell(ActorContext::getChildren));
    }

    @Test
    void aSelectionHoldsNothingAndItsMessageIsLogged() {
        parentOf(DRL.setup(Behaviors.ignore()));
        ActorPath child = child();
        DRL_KIT.assertCollected(child);

        expectError(
                "which has been collected",
                () -> KIT.system().classicSystem().actorSelection(child).tell("late", akka.actor.ActorRef.noSender()));
    }

    @Test
    void adapterNeedsTheClassicContext() {
        ActorRef<Object> report = probe.getRef();
        KIT.spawn(DRL.setup(Behaviors.setup(context -> {
            List<Runnable> calls =
                    List.of(() -> Adapter.toClassic(context), () -> Adapter.actorOf(context, akka.actor.Props.empty()));
            for (Runnable call : calls) {
                report.tell(String.valueOf(catchThrowable(call::run)));
            }
            report.tell(context.classicActorContext()
                    .actorOf(akka.actor.Props.empty(), "classic")
                    .path()
                    .name());
            return Behaviors.ignore();
        })));

        assertThat(probe.receiveSeveralMessages(2))
                .allMatch(failure -> failure.toString()
                        .contains("UnsupportedOperationException: Only adapted classic ActorContext permissible"));
        probe.expectMessage(Stage.PATIENCE, "classic");
    }

    @Test
    void aSetupAroundTheWrapperMakesTheChildARoot() {
        CompletableFuture<Done> started = new CompletableFuture<>();
        parentOf(Behaviors.setup(outer -> DRL.setup(ctx -> {
            started.complete(Done.done());
            return Behaviors.ignore();
        })));
        ActorPath child = child();
        assertThat(started).succeedsWithin(Stage.PATIENCE);

        assertThatThrownBy(() -> DRL_KIT.assertCollected(child, Duration.ZERO)).hasMessageContaining("It is a root");
    }
}
