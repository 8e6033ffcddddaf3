package io.drl.akka.safety;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.DRL;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Logs;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Systems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An {@code AbstractBehavior} accepts only the context that it was made with, even if the wrapper comes after that. */
class OuterContextTest {
    enum Wrapping {
        SETUP,
        SETUP_WITH_FACTORY,
        SETUP_ALL,
        AFTER_A_MESSAGE,
        INSIDE_AN_INTERCEPTOR
    }

    private final Journal journal = new Journal();

    private final class Echo extends AbstractBehavior<String> {
        Echo(ActorContext<String> context) {
            super(context);
        }

        @Override
        public Receive<String> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(this::note)
                    .onSignal(PostStop.class, signal -> note("stopped"))
                    .build();
        }

        private Behavior<String> note(String text) {
            journal.note(text);
            return this;
        }
    }

    private Behavior<String> wrapped(Wrapping wrapping, ActorContext<String> outer) {
        return switch (wrapping) {
            case SETUP -> DRL.setup(new Echo(outer));
            case SETUP_WITH_FACTORY -> DRL.setup(ctx -> new Echo(outer));
            case SETUP_ALL -> DRL.setupAll(new Echo(outer));
            case AFTER_A_MESSAGE -> DRL.setup(Behaviors.<String>receiveMessage(first -> new Echo(outer).note(first)));
            case INSIDE_AN_INTERCEPTOR ->
                DRL.setup(Behaviors.withMdc(String.class, java.util.Map.of("k", "v"), new Echo(outer)));
        };
    }

    @ParameterizedTest
    @EnumSource
    void itRunsAndOneWarningNamesTheFix(Wrapping wrapping) {
        ActorTestKit kit = Systems.start("");
        try (Logs logs = new Logs()) {
            ActorRef<String> echo = kit.spawn(Behaviors.setup(outer -> wrapped(wrapping, outer)));
            echo.tell("one");
            echo.tell("two");
            Patience.await("both messages").until(() -> journal.notes().size() == 2);
            kit.stop(echo);
            assertThat(journal.notes()).containsExactly("one", "two", "stopped");
            logs.expectWarning("outside that Behaviors.setup");
            logs.assertNothingElse(kit.system());
        } finally {
            kit.shutdownTestKit();
        }
    }
}
