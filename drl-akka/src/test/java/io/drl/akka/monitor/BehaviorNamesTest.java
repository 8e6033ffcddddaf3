package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.pubsub.Topic;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import io.drl.akka.DRL;
import io.drl.akka.support.OneLineScenario;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A report names an actor after the user's class, however its behavior is written. */
class BehaviorNamesTest extends OneLineScenario {
    private static final String USERS = Users.class.getName();

    static final class Users {
        private Users() {}

        static Behavior<String> same(Object any) {
            return Behaviors.same();
        }

        static Behavior<String> function() {
            return Behaviors.receiveMessage(Users::same);
        }

        static Behavior<String> builder() {
            return Behaviors.receive(String.class)
                    .onMessage(String.class, Users::same)
                    .build();
        }

        static Behavior<String> equalsBuilder() {
            return Behaviors.receive(String.class)
                    .onMessageEquals("a", Behaviors::same)
                    .build();
        }

        static Behavior<String> signalBuilder() {
            return Behaviors.receive(String.class)
                    .onSignalEquals(PostStop.instance(), Behaviors::same)
                    .build();
        }

        static Behavior<String> stash() {
            return Behaviors.withStash(1, stash -> Behaviors.ignore());
        }

        static Behavior<String> timers() {
            return Behaviors.withTimers(timers -> Behaviors.empty());
        }
    }

    static final class Account extends EventSourcedBehavior<String, String, String> {
        Account() {
            super(PersistenceId.ofUniqueId("account"));
        }

        @Override
        public String emptyState() {
            return "";
        }

        @Override
        public CommandHandler<String, String, String> commandHandler() {
            return (state, command) -> Effect().none();
        }

        @Override
        public EventHandler<String, String> eventHandler() {
            return (state, event) -> state;
        }
    }

    @Override
    protected String settings() {
        return "akka.persistence { journal.plugin = akka.persistence.journal.inmem, snapshot-store.plugin = akka.persistence.no-snapshot-store }";
    }

    private static Arguments style(String name, Behavior<?> behavior, String expected) {
        return Arguments.of(named(name, behavior), expected);
    }

    static Stream<Arguments> styles() {
        return Stream.of(
                style("a function", Users.function(), USERS),
                style("a builder", Users.builder(), USERS),
                style("a builder of equal messages", Users.equalsBuilder(), USERS),
                style("a builder of signals", Users.signalBuilder(), USERS),
                style("a stash", Users.stash(), USERS),
                style("timers", Users.timers(), USERS),
                style(
                        "supervised",
                        Behaviors.supervise(Users.builder()).onFailure(SupervisorStrategy.restart()),
                        USERS),
                style("logged", Behaviors.logMessages(Users.builder()), USERS),
                style("with an MDC", Behaviors.withMdc(String.class, Map.of("a", "b"), Users.builder()), USERS),
                style("wrapped", DRL.setup(Users.builder()), USERS),
                style("event sourced", new Account(), Account.class.getName()),
                style("a pool", Routers.pool(1, Users.builder()), "a pool router"),
                style("a topic", Topic.create(String.class, "news"), "a Topic"),
                style("empty", Behaviors.empty(), "Behaviors.empty"));
    }

    @ParameterizedTest
    @MethodSource("styles")
    void managedOrNot(Behavior<?> behavior, String expected) {
        ActorRef<?> unmanaged = kit.spawn(behavior);
        start(Behaviors.<String>setup(context -> {
            ActorRef<?> child = context.spawn(behavior, "child");
            return Behaviors.receiveMessage(any -> noting(child));
        }));

        for (String path : List.of(top + "/child", unmanaged.path().toString())) {
            await("the name")
                    .untilAsserted(() -> assertThat(drl().whyAlive(path)).startsWith(path + " (" + expected + ")"));
        }
        kit.stop(unmanaged);
    }
}
