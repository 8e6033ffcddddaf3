package io.drl.akka.scenarios;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** An actor is taken for a root while it starts, and is sent a refob before it has got to {@code DRL.setup}. */
class LateRootTest extends Scenario {
    private record Job(Refob<Act> replyTo) {}

    private static Behavior<Object> serving() {
        return Behaviors.receive(Object.class)
                .onMessage(Job.class, job -> {
                    job.replyTo().tell(client -> client.note("served"));
                    return Behaviors.same();
                })
                .build();
    }

    private ActorRef<Object> sendJobDuringStart(Behavior<Object> behavior) {
        ActorRef<Object> service = spawnTopLevel(Behaviors.setup(context -> {
            gate.pass();
            return behavior;
        }));
        gate.awaitReached();
        inRoot(root -> Refob.root(service).tell(new Job(root.spawn("client"))));
        gate.open();
        return service;
    }

    @Test
    void itServesWhatItHadStashed() {
        ActorRef<Object> service = sendJobDuringStart(Behaviors.withStash(
                1,
                stash -> Behaviors.receive(Object.class)
                        .onMessageEquals("loaded", () -> DRL.setup(context -> stash.unstashAll(serving())))
                        .onAnyMessage(job -> {
                            stash.stash(job);
                            return Behaviors.same();
                        })
                        .build()));
        assertStay("client");
        service.tell("loaded");
        awaitNotes("served");
        kit.stop(service);
        assertGo("client");
    }

    @Test
    void itServesTheMessageThatMakesItARoot() {
        sendJobDuringStart(Behaviors.receiveMessage(job -> DRL.setup(context -> {
            ((Job) job).replyTo().tell(client -> client.note("served"));
            return serving();
        })));
        awaitNotes("served");
    }

    @Test
    void oneThatIsARootByTheEndOfItsStartKeepsNothing() {
        sendJobDuringStart(DRL.setup(serving()));
        awaitNotes("served");
        assertGo("client");
    }
}
