package io.drl.akka.differential;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.RecoveryCompleted;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.persistence.typed.javadsl.SignalHandler;
import akka.stream.Materializer;
import akka.stream.javadsl.Source;
import akka.stream.typed.javadsl.ActorSink;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Akka's own actors and modules, which know managed actors only by plain references. */
class ServicesTest {
    @RegisterExtension
    static final Stage STAGE = new Stage("""
            akka.persistence.journal.plugin = akka.persistence.journal.inmem
            akka.persistence.snapshot-store.plugin = akka.persistence.no-snapshot-store
            """);

    private static ServiceKey<Object> key(Run run) {
        return ServiceKey.create(Object.class, run.id);
    }

    private static Behavior<Object> routee(Run run) {
        return run.wrap(Behaviors.setup(
                context -> run.actor("routee " + context.getSelf().path().name())));
    }

    @Test
    void poolRouterWithBroadcast() {
        STAGE.start(run -> Routers.pool(2, routee(run)).withBroadcastPredicate(message -> !message.equals("one")))
                .send("one", "one")
                .expect("routee $a: one", "routee $b: one")
                .send("all")
                .expect("routee $a: all", "routee $b: all")
                .isCollected();
    }

    @Test
    void poolRouterStopsWithItsLastRoutee() {
        STAGE.start(run -> Routers.pool(1, routee(run)))
                .send("stop")
                .expect("routee $a: PostStop", "parent: Terminated(/$a)")
                .hasStopped();
    }

    @Test
    void groupRouter() {
        STAGE.start(run -> grouping(run, STAGE.kit().spawn(run.wrap(run.actor("routee")))))
                .expect("actor: registered")
                .send("a")
                .expect("routee: a")
                .send("b")
                .expect("routee: b")
                .isKept();
    }

    private static Behavior<Object> grouping(Run run, ActorRef<Object> routee) {
        return Behaviors.setup(context -> {
            ActorRef<Receptionist.Registered> ack =
                    context.messageAdapter(Receptionist.Registered.class, any -> "registered");
            context.getSystem().receptionist().tell(Receptionist.register(key(run), routee, ack));
            return run.actor("actor", (unused, message) -> Routers.group(key(run)));
        });
    }

    @Test
    void receptionistKeepsAnActorUntilItDeregisters() {
        ActorRef<Receptionist.Command> receptionist = STAGE.kit().system().receptionist();
        STAGE.start(run -> run.reacting("actor", (context, message) -> {
                    if (message.equals("join")) {
                        receptionist.tell(Receptionist.register(
                                key(run),
                                context.getSelf(),
                                context.messageAdapter(Receptionist.Registered.class, any -> "joined")));
                    } else if (message.equals("leave")) {
                        receptionist.tell(Receptionist.deregister(
                                key(run),
                                context.getSelf(),
                                context.messageAdapter(Receptionist.Deregistered.class, any -> "left")));
                    }
                }))
                .send("join")
                .expect("actor: joined")
                .letGo()
                .outside(run -> AskPattern.<Receptionist.Command, Receptionist.Listing>ask(
                                receptionist,
                                replyTo -> Receptionist.find(key(run), replyTo),
                                Stage.PATIENCE,
                                STAGE.kit().scheduler())
                        .toCompletableFuture()
                        .join()
                        .getServiceInstances(key(run))
                        .forEach(found -> found.tell("leave")))
                .expect("actor: leave", "actor: left")
                .isCollected();
    }

    private record News(String text) {}

    @Test
    void eventStreamKeepsASubscriberUntilItUnsubscribes() {
        ActorRef<EventStream.Command> stream = STAGE.kit().system().eventStream();
        STAGE.start(run -> run.reacting("actor", (context, message) -> {
                    if (message.equals("join")) {
                        stream.tell(new EventStream.Subscribe<>(
                                News.class, context.getSelf().narrow()));
                    } else if (message.equals(new News("last"))) {
                        stream.tell(new EventStream.Unsubscribe<>(context.getSelf()));
                    }
                }))
                .send("join")
                .expect("actor: join")
                .letGo()
                .once(() -> stream.tell(new EventStream.Publish<>(new News("first"))))
                .expect("actor: News[text=first]")
                .once(() -> stream.tell(new EventStream.Publish<>(new News("last"))))
                .expect("actor: News[text=last]")
                .isCollected();
    }

    private static final class Ledger extends EventSourcedBehavior<Object, String, String> {
        private final Run run;
        private final ActorContext<Object> context;

        Ledger(Run run, ActorContext<Object> context) {
            super(
                    PersistenceId.ofUniqueId(run.id),
                    SupervisorStrategy.restartWithBackoff(Duration.ofSeconds(1), Duration.ofSeconds(1), 0));
            this.run = run;
            this.context = context;
        }

        @Override
        public String emptyState() {
            return "";
        }

        @Override
        public CommandHandler<Object, String, String> commandHandler() {
            return (state, command) -> {
                if (command.equals("fail")) {
                    throw new IllegalStateException("boom");
                }
                return Effect()
                        .persist(command.toString())
                        .thenRun(next -> run.note("ledger", next + " at " + lastSequenceNumber(context)));
            };
        }

        @Override
        public EventHandler<String, String> eventHandler() {
            return String::concat;
        }

        @Override
        public SignalHandler<String> signalHandler() {
            return newSignalHandlerBuilder()
                    .onSignal(RecoveryCompleted.instance(), state -> run.note("ledger", "recovered [" + state + "]"))
                    .onSignal(PostStop.instance(), state -> run.note("ledger", "PostStop"))
                    .build();
        }
    }

    @ParameterizedTest
    @EnumSource
    void eventSourcedBehaviorPersistsAndRecovers(Side side) {
        STAGE.startAsWritten(run -> side.put(
                        run,
                        inner -> Behaviors.supervise(inner).onFailure(SupervisorStrategy.restart()),
                        Behaviors.setup(context -> new Ledger(run, context))))
                .expect("ledger: recovered []")
                .send("a", "b")
                .expect("ledger: a at 1", "ledger: ab at 2")
                .send("fail")
                .expect("ledger: recovered [ab]")
                .send("c")
                .letGo()
                .expect("ledger: abc at 3")
                .isCollected();
    }

    private static Behavior<Object> streaming(Run run, Function<ActorContext<Object>, Materializer> materializer) {
        return Behaviors.setup(context -> {
            Source.completionStage(run.future)
                    .mapConcat(word -> List.<Object>of(word + " 1", word + " 2"))
                    .runWith(
                            ActorSink.actorRef(context.getSelf(), "end", failure -> "broken"),
                            materializer.apply(context));
            run.note("actor", "streaming");
            return run.actor("actor");
        });
    }

    private static Script streamed(Function<ActorContext<Object>, Materializer> materializer) {
        return STAGE.start(run -> streaming(run, materializer))
                .expect("actor: streaming")
                .letGo()
                .outside(run -> run.future.complete("item"))
                .expect("actor: item 1", "actor: item 2", "actor: end");
    }

    @Test
    void streamOnTheSystemsMaterializer() {
        streamed(context -> Materializer.matFromSystem(context.getSystem())).isCollected();
    }

    @Test
    void streamOnTheActorsOwnMaterializer() {
        streamed(Materializer::createMaterializer).isKept();
    }

    @Test
    void aSerializedReferenceWorksForGood() {
        ActorRefResolver resolver = ActorRefResolver.get(STAGE.kit().system());
        STAGE.start(run -> Behaviors.setup(context -> {
                    run.future.complete(resolver.toSerializationFormat(context.getSelf()));
                    return run.actor("actor");
                }))
                .letGo()
                .outside(run ->
                        resolver.resolveActorRef((String) run.future.join()).tell("a"))
                .expect("actor: a")
                .isKept();
    }

    @Test
    void classicContext() {
        STAGE.start(run -> run.reacting(
                        "actor",
                        (context, message) -> run.note(
                                "sender",
                                context.classicActorContext().sender().path().name())))
                .send("a")
                .expect("sender: deadLetters")
                .isKept();
    }
}
