package io.drl.akka.oneline;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.BehaviorSignalInterceptor;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.DRL;
import io.drl.akka.support.OneLineScenario;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An actor that would hear of its own end stays until the user consents. */
class PostStopTest extends OneLineScenario {
    @Override
    protected String settings() {
        return "drl.setup-all.consent += \"" + Consented.class.getName() + "\"";
    }

    private static class Server extends AbstractBehavior<String> {
        private final ServerSocket socket;

        Server(ActorContext<String> context, CompletableFuture<ServerSocket> bound) throws IOException {
            super(context);
            socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            bound.complete(socket);
        }

        @Override
        public Receive<String> createReceive() {
            return newReceiveBuilder()
                    .onSignal(PostStop.class, signal -> {
                        socket.close();
                        return this;
                    })
                    .build();
        }
    }

    private static final class Consented extends Server {
        Consented(ActorContext<String> context, CompletableFuture<ServerSocket> bound) throws IOException {
            super(context, bound);
        }
    }

    private final CompletableFuture<ServerSocket> bound = new CompletableFuture<>();

    private void forgottenParentOf(Behavior<?> child) {
        forgotten("parent", Behaviors.setup(context -> {
            context.spawn(child, "server");
            return Behaviors.empty();
        }));
    }

    @Test
    void aServerThatNeverGetsAMessageStaysWithItsParent() {
        forgottenParentOf(Behaviors.<String>setup(context -> new Server(context, bound)));
        assertLeft("parent", "parent/server");
        assertThat(bound.join().isClosed()).isFalse();
        assertThat(stats().actorsAwaitingConsent()).isEqualTo(1);

        String line = "drl.setup-all.consent += \"" + Server.class.getName() + "\"";
        assertThat(drl().whyAlive(top + "/parent/server"))
                .contains("waiting for consent", "PostStop", "DRL.setup", line);
        assertThat(drl().whyAlive(top + "/parent")).contains(line, "as its parent");
        assertThat(drl().topRetainers(1).lines().filter(text -> text.startsWith("1. ")))
                .singleElement()
                .asString()
                .contains("2 actors", "waiting for consent", line);
    }

    @Test
    void itGoesOnceItIsWrapped() {
        forgottenParentOf(DRL.setup(Behaviors.<String>setup(context -> new Server(context, bound))));
        assertLeft();
        assertThat(bound.join().isClosed()).isTrue();
    }

    @Test
    void itGoesOnceItsClassIsListed() {
        forgottenParentOf(Behaviors.<String>setup(context -> new Consented(context, bound)));
        assertLeft();
        assertThat(bound.join().isClosed()).isTrue();
    }

    enum Handler {
        BUILDER,
        EQUALS,
        ANY_SIGNAL,
        FUNCTION,
        INTERCEPTOR,
        EXTENSIBLE,
        SUPERVISED;

        /** A behavior that keeps this reference, and whose handler does not. */
        Behavior<String> create(ActorRef<String> own, Runnable stopped) {
            akka.japi.function.Function<String, Behavior<String>> echo = message -> {
                own.tell(message);
                return Behaviors.same();
            };
            var builder = Behaviors.receive(String.class).onAnyMessage(echo);
            return switch (this) {
                case BUILDER ->
                    builder.onSignal(PostStop.class, signal -> hear(signal, stopped))
                            .build();
                case EQUALS ->
                    builder.onSignalEquals(PostStop.instance(), () -> hear(PostStop.instance(), stopped))
                            .build();
                case ANY_SIGNAL ->
                    builder.onSignal(Signal.class, signal -> hear(signal, stopped))
                            .build();
                case FUNCTION ->
                    Behaviors.receive(
                            (context, message) -> echo.apply(message), (context, signal) -> hear(signal, stopped));
                case INTERCEPTOR -> Behaviors.intercept(() -> new Listening(stopped), builder.build());
                case EXTENSIBLE -> new Extensible(stopped);
                case SUPERVISED ->
                    Behaviors.supervise(BUILDER.create(own, stopped)).onFailure(SupervisorStrategy.restart());
            };
        }
    }

    private static Behavior<String> hear(Signal signal, Runnable stopped) {
        if (signal instanceof PostStop) {
            stopped.run();
        }
        return Behaviors.same();
    }

    private static final class Listening extends BehaviorSignalInterceptor<String> {
        private final Runnable stopped;

        Listening(Runnable stopped) {
            this.stopped = stopped;
        }

        @Override
        public Behavior<String> aroundSignal(
                TypedActorContext<String> context, Signal signal, BehaviorInterceptor.SignalTarget<String> target) {
            hear(signal, stopped);
            return target.apply(context, signal);
        }
    }

    private static final class Extensible extends ExtensibleBehavior<String> {
        private final Runnable stopped;

        Extensible(Runnable stopped) {
            this.stopped = stopped;
        }

        @Override
        public Behavior<String> receive(TypedActorContext<String> context, String message) {
            return this;
        }

        @Override
        public Behavior<String> receiveSignal(TypedActorContext<String> context, Signal signal) {
            return hear(signal, stopped);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyKindOfHandlerNeedsConsentAndIsThenRunOnce(Handler handler) {
        start(Behaviors.<String>receive((context, any) -> {
                    context.spawn(
                            Behaviors.<String>setup(own -> handler.create(own.getSelf(), () -> note("plain"))),
                            "plain");
                    context.spawn(
                            DRL.setup(Behaviors.<String>setup(
                                    own -> handler.create(own.getSelf(), () -> note("wrapped")))),
                            "wrapped");
                    return Behaviors.same();
                }))
                .tell("spawn");
        assertLeft("plain");
        assertThat(notes()).containsExactly("wrapped");
    }

    @Test
    void anActorThatBecomesOneWithAHandlerStaysUntilItBecomesOneWithout() {
        Behavior<String> open = Behaviors.receive(String.class)
                .onAnyMessage(close -> Behaviors.empty())
                .onSignal(PostStop.class, this::noting)
                .build();
        forgotten("parent", Behaviors.setup(context -> {
            context.spawn(Behaviors.<String>receiveMessage(any -> open), "door").tell("open");
            return Behaviors.empty();
        }));
        assertLeft("parent", "parent/door");
        send("parent/door", "close");
        assertLeft();
        assertThat(notes()).isEmpty();
    }

    @Test
    void aConsentedHandlerThatCapturesTheActorsOwnReferenceIsReported() {
        forgotten("actor", DRL.setup(Behaviors.<String>setup(context -> {
            ActorRef<String> own = context.getSelf();
            return Behaviors.receive(String.class)
                    .onAnyMessage(any -> Behaviors.empty())
                    .onSignal(PostStop.class, signal -> noting(own))
                    .build();
        })));
        assertLeft("actor");
        assertThat(drl().whyAlive(top + "/actor")).contains("PostStop handler that captures");
        send("actor", "let go");
        assertLeft();
    }

    @Test
    void aParkedActorThatItsParentStopsGetsPostStop() {
        ActorRef<String> parent = start(Behaviors.setup(context -> {
            ActorRef<String> child = context.spawnAnonymous(DRL.setup(
                    Behaviors.<String>setup(own -> Handler.BUILDER.create(own.getSelf(), () -> note("stopped")))));
            context.watchWith(child, "heard");
            return Behaviors.receiveMessage(message -> {
                context.stop(child);
                return noting(message);
            });
        }));
        assertLeft("$a");
        assertThat(stats().parkedActors()).isEqualTo(1);
        parent.tell("stop it");
        awaitNotes("heard");
        assertThat(notes()).containsExactlyInAnyOrder("stop it", "stopped", "heard");
    }
}
