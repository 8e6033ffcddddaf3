package io.drl.pekko.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.pekko.DRL;
import io.drl.pekko.Refob;
import io.drl.pekko.support.OneLineScenario;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AbstractMatchingBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

/** The behaviors that Akka 2.6 does not have. */
class PekkoBehaviorsTest extends OneLineScenario {
    private static class Matching extends AbstractMatchingBehavior<String> {
        Matching(ActorContext<String> context) {
            super(context);
        }

        @Override
        public Behavior<String> onMessage(String message) {
            return this;
        }
    }

    private final class Mourning extends Matching {
        Mourning(ActorContext<String> context) {
            super(context);
        }

        @Override
        public Behavior<String> onSignal(Signal signal) {
            return signal instanceof PostStop ? noting("stopped") : this;
        }
    }

    @Test
    void aMatchingBehaviorGoes() {
        forgotten("plain", Behaviors.setup(Matching::new));
        assertLeft();
    }

    @Test
    void oneThatOverridesOnSignalWaitsForConsent() {
        forgotten("mourning", Behaviors.setup(Mourning::new));
        assertLeft("mourning");
        assertThat(notes()).isEmpty();
        assertThat(stats().actorsAwaitingConsent()).isOne();
    }

    @Test
    void oneThatWasMadeOutsideTheLineKeepsItsOwnContext() {
        Behavior<String> made = Behaviors.setup(context -> DRL.setup(new Matching(context) {
            @Override
            public Behavior<String> onMessage(String message) {
                return noting(message);
            }
        }));
        ActorRef<String> actor = kit.spawn(supervised(made));
        actor.tell("hello");
        awaitNotes("hello");
        logs.expectWarning("has the context of a Behaviors.setup around DRL.setup");
        kit.stop(actor);
    }

    @Test
    void anActorUnderChainedSupervisorsGoes() {
        forgotten("supervised", supervised(Behaviors.receiveMessageWithSame(message -> {})));
        assertLeft();
    }

    @Test
    void aRootIsKnownThroughChainedSupervisors() {
        ActorRef<String> root = kit.spawn(supervised(DRL.setup(Behaviors.receiveMessage(this::noting))));
        Refob.root(root).tell("hello");
        awaitNotes("hello");
        kit.stop(root);
    }

    private static Behavior<String> supervised(Behavior<String> behavior) {
        return Behaviors.supervise(behavior)
                .onFailure(IllegalStateException.class, SupervisorStrategy.restart())
                .onFailure(IllegalArgumentException.class, SupervisorStrategy.resume());
    }
}
