package io.drl.akka.scenarios;

import akka.actor.ActorIdentity;
import akka.actor.AllDeadLetters;
import akka.actor.DeadLetter;
import akka.actor.Dropped;
import akka.actor.Identify;
import akka.actor.UnhandledMessage;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.pattern.Patterns;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Scenario;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A reference that Akka itself gives to the program keeps its actor, for as long as the program keeps it. */
class HandedOutTest extends Scenario {
    private final AtomicReference<akka.actor.ActorRef> got = new AtomicReference<>();

    private void assertKeptByTheReference() {
        Patience.await("the reference").until(() -> got.get() != null);
        inRoot(root -> root.forget("worker"));
        endUnreachableLeases();
        assertSurvive("worker");
        got.get().tell((Act) self -> self.note("answered"), akka.actor.ActorRef.noSender());
        awaitNotes("answered");
        got.set(null);
        assertGoAfterJvmGc("worker");
    }

    /** Subscribes after many others, and after an unsubscription, since both reorder the event stream's table. */
    private <E extends AllDeadLetters> void keepRecipientOf(Class<E> type) {
        var stream = kit.system().classicSystem().eventStream();
        for (int i = 0; i < 8; i++) {
            akka.actor.ActorRef other = Adapter.toClassic(spawnTopLevel(Behaviors.<E>ignore()));
            stream.subscribe(other, type);
            if (i == 3) {
                stream.unsubscribe(other, type);
            }
        }
        ActorRef<E> keeper = spawnTopLevel(Behaviors.receiveMessage(letter -> {
            if (!letter.recipient().path().equals(journal.path("worker"))) {
                return Behaviors.same();
            }
            got.set(letter.recipient());
            return Behaviors.ignore();
        }));
        stream.subscribe(Adapter.toClassic(keeper), type);
    }

    @Test
    void theRecipientOfAMessageThatAFullMailboxDropped() {
        keepRecipientOf(DeadLetter.class);
        inRoot(root -> root.keep(
                        "worker",
                        root.context().spawnAnonymous(puppet("worker", Act.NOTHING), MailboxSelector.bounded(2)))
                .tell(self -> gate.pass()));
        gate.awaitReached();
        inRoot(root -> {
            for (int i = 0; i < 3; i++) {
                root.get("worker").tell(Act.NOTHING);
            }
        });
        gate.open();
        assertKeptByTheReference();
    }

    @Test
    void theRecipientOfAnUnhandledMessage() {
        keepRecipientOf(UnhandledMessage.class);
        inRoot(root -> root.spawnAndKeep("worker").tell(self -> self.become(Behaviors.unhandled())));
        assertKeptByTheReference();
    }

    @Test
    void theRecipientOfAMessageThatASupervisorDropped() {
        keepRecipientOf(Dropped.class);
        Duration pause = Duration.ofMillis(300);
        inRoot(root -> {
            Refob<Act> worker = root.keep(
                    "worker",
                    root.context()
                            .spawnAnonymous(Behaviors.supervise(puppet("worker", Act.NOTHING))
                                    .onFailure(SupervisorStrategy.restartWithBackoff(pause, pause, 0)
                                            .withStashCapacity(1)
                                            .withLoggingEnabled(false))));
            worker.tell(Act.CRASH);
            worker.tell(self -> self.note("restarted"));
            worker.tell(Act.NOTHING);
        });
        awaitNotes("restarted");
        assertKeptByTheReference();
    }

    @Test
    void anUnhandledMessageThatNobodyHearsOfKeepsNothing() {
        inRoot(root -> root.spawn("worker").tell(self -> self.become(Behaviors.unhandled())));
        assertGo("worker");
    }

    @Test
    void theAnswerOfResolveOne() {
        inRoot(root -> root.spawnAndKeep("worker"));
        got.set(kit.system()
                .classicSystem()
                .actorSelection(journal.path("worker"))
                .resolveOne(Patience.LIMIT)
                .toCompletableFuture()
                .join());
        assertKeptByTheReference();
    }

    @Test
    void theAnswerToAnIdentifyThroughAnotherReference() {
        inRoot(root -> got.set(Adapter.toClassic(root.spawnAndKeep("worker").expose())));
        got.set(Patterns.ask(got.get(), new Identify(7), Patience.LIMIT)
                .thenApply(answer -> ((ActorIdentity) answer).getActorRef().orElseThrow())
                .toCompletableFuture()
                .join());
        assertKeptByTheReference();
    }

    @Test
    void aReferenceThatIsResolvedFromAPath() {
        inRoot(root -> root.spawnAndKeep("worker"));
        got.set(Adapter.toClassic(ActorRefResolver.get(kit.system())
                .resolveActorRef(journal.path("worker").toSerializationFormat())));
        assertKeptByTheReference();
    }

    @Test
    void theParentFromAClassicContext() {
        inRoot(root -> root.spawnAndKeep("worker")
                .tell(worker -> worker.spawn("child").tell(child -> {
                    got.set(child.akka().classicActorContext().parent());
                    child.stop();
                })));
        assertKeptByTheReference();
    }

    @Test
    void aChildFromAClassicContext() {
        inRoot(root -> {
            String name = root.spawnAndKeep("worker").path().name();
            got.set(root.akka().classicActorContext().child(name).get());
        });
        assertKeptByTheReference();
    }

    @Test
    void theChildrenFromAClassicContext() {
        inRoot(root -> {
            root.spawnAndKeep("worker");
            got.set(root.akka().classicActorContext().children().head());
        });
        assertKeptByTheReference();
    }
}
