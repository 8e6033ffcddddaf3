package io.drl.akka.oneline;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.javadsl.Behaviors;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.RecoveryCompleted;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.persistence.typed.javadsl.SignalHandler;
import io.drl.akka.support.OneLineScenario;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Event-sourced actors, which Akka wraps in layers of its own. */
class PersistenceTest extends OneLineScenario {
    @Override
    protected String settings() {
        return """
akka.persistence.journal.plugin = akka.persistence.journal.inmem
akka.persistence.snapshot-store.plugin = akka.persistence.no-snapshot-store
""";
    }

    private static final class Counter extends EventSourcedBehavior<ActorRef<Integer>, String, Integer> {
        private final Class<? extends Signal> heard;

        Counter(String id, Class<? extends Signal> heard) {
            super(PersistenceId.ofUniqueId(id));
            this.heard = heard;
        }

        @Override
        public Integer emptyState() {
            return 0;
        }

        @Override
        public CommandHandler<ActorRef<Integer>, String, Integer> commandHandler() {
            return (state, replyTo) -> Effect().persist("counted").thenRun(replyTo::tell);
        }

        @Override
        public EventHandler<Integer, String> eventHandler() {
            return (state, event) -> state + 1;
        }

        @Override
        public SignalHandler<Integer> signalHandler() {
            return heard == null
                    ? SignalHandler.empty()
                    : newSignalHandlerBuilder()
                            .onSignal(heard, (state, signal) -> {})
                            .build();
        }
    }

    private void countThrice(Class<? extends Signal> heard, TestProbe<Integer> client) {
        String id = UUID.randomUUID().toString();
        ActorRef<String> parent = start(Behaviors.receive((context, name) -> {
            ActorRef<ActorRef<Integer>> counter = context.spawn(new Counter(id, heard), name);
            IntStream.range(0, 3).forEach(any -> counter.tell(client.getRef()));
            return Behaviors.same();
        }));
        parent.tell("counter");
        assertThat(client.receiveSeveralMessages(3)).containsExactly(1, 2, 3);
    }

    @Test
    void anIdleEntityThatItsParentHasForgottenGoes() {
        countThrice(null, kit.createTestProbe());
        assertLeft();
    }

    @Test
    void aHandlerForAnotherSignalDoesNotKeepIt() {
        countThrice(RecoveryCompleted.class, kit.createTestProbe());
        assertLeft();
    }

    @Test
    void aHandlerForPostStopKeepsIt() {
        TestProbe<Integer> client = kit.createTestProbe();
        countThrice(PostStop.class, client);
        assertLeft("counter");
        assertThat(drl().whyAlive(top + "/counter")).contains("consent += \"" + Counter.class.getName());
        send("counter", client.getRef());
        client.expectMessage(4);
    }
}
