package io.drl.akka.testkit;

import static akka.actor.typed.javadsl.Behaviors.same;
import static akka.actor.typed.javadsl.Behaviors.stopped;

import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The program that these tests test: a desk that opens sessions, each of which repeats what it is told. */
final class Sessions {
    private Sessions() {}

    sealed interface Command {}

    record Open(String name, ActorRef<ActorPath> replyTo, ActorRef<String> screen) implements Command {}

    record Say(String name, String text) implements Command {}

    record Close(String name) implements Command {}

    static Behavior<Command> desk() {
        return DRL.setup(ctx -> {
            Map<String, Refob<String>> open = new HashMap<>();
            return Behaviors.receiveMessage(command -> {
                if (command instanceof Open request) {
                    Refob<String> session = ctx.spawn(session(Refob.external(request.screen())), request.name());
                    open.put(request.name(), session);
                    request.replyTo().tell(session.path());
                } else if (command instanceof Say say) {
                    open.get(say.name()).tell(say.text());
                } else if (command instanceof Close close) {
                    open.remove(close.name());
                }
                return same();
            });
        });
    }

    static Behavior<String> session(Refob<String> screen) {
        return DRL.setup(ctx -> Behaviors.withTimers(timers -> Behaviors.receiveMessage(text -> {
            if (text.equals("linger")) {
                timers.startSingleTimer("goodbye", Duration.ofMinutes(1));
            }
            ctx.getLog().warn("heard {}", text);
            screen.tell(text);
            return text.equals("quit") ? stopped() : same();
        })));
    }
}
