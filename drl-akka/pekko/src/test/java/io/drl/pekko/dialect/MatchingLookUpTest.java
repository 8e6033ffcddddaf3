package io.drl.pekko.dialect;

import io.drl.pekko.support.OneLineScenario;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractMatchingBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

/** A class of its own, since a look-up counts for all the behaviors that one class makes. */
class MatchingLookUpTest extends OneLineScenario {
    private final class Seeking extends AbstractMatchingBehavior<String> {
        Seeking(ActorContext<String> context) {
            super(context);
            context.spawn(Behaviors.ignore(), "child");
            note("spawned");
        }

        @Override
        public Behavior<String> onMessage(String name) {
            return noting("found " + getContext().getChild(name).isPresent());
        }
    }

    @Test
    void aMatchingBehaviorThatLooksUpAChildKeepsIt() {
        ActorRef<String> parent = start(Behaviors.setup(Seeking::new));
        awaitNotes("spawned");
        assertLeft("child");
        parent.tell("child");
        awaitNotes("found true");
    }
}
