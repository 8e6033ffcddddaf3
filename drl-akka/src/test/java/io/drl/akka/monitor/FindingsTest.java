package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.stream.KillSwitches;
import akka.stream.Materializer;
import akka.stream.SharedKillSwitch;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import io.drl.akka.DRL;
import io.drl.akka.support.OneLineScenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The first finding names what to change, in programs that have only the one line. */
class FindingsTest extends OneLineScenario {
    private static final int MANY = 30;
    private static final String HERE = FindingsTest.class.getName();
    private static final String IN_REGISTRY =
            HERE + "$Registry holds them in " + HERE + "$Registry.entries, through " + HERE + "$Entry.session";
    private static final List<ActorRef<?>> STATIC = new CopyOnWriteArrayList<>();

    record News() {}

    record Entry(String id, ActorRef<Object> session) {}

    static final class Session extends AbstractBehavior<Object> {
        Session(ActorContext<Object> context) {
            super(context);
        }

        static Behavior<Object> create(Consumer<ActorContext<Object>> first) {
            return Behaviors.setup(context -> {
                first.accept(context);
                return new Session(context);
            });
        }

        @Override
        public Receive<Object> createReceive() {
            return newReceiveBuilder().build();
        }
    }

    static final class Registry extends AbstractBehavior<Behavior<Object>> {
        private final Map<Integer, Entry> entries = new HashMap<>();

        Registry(ActorContext<Behavior<Object>> context) {
            super(context);
        }

        @Override
        public Receive<Behavior<Object>> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(session -> {
                        entries.put(entries.size(), new Entry("id", getContext().spawnAnonymous(session)));
                        return this;
                    })
                    .build();
        }
    }

    static final class Closing {
        private Closing() {}

        static Behavior<Object> create() {
            return Behaviors.receive(Object.class)
                    .onSignal(PostStop.class, signal -> Behaviors.same())
                    .build();
        }
    }

    static final class Audit extends AbstractBehavior<ActorRef<Object>> {
        private final List<ActorRef<Object>> seen;

        Audit(ActorContext<ActorRef<Object>> context) {
            this(context, new ArrayList<>());
        }

        Audit(ActorContext<ActorRef<Object>> context, List<ActorRef<Object>> seen) {
            super(context);
            this.seen = seen;
        }

        @Override
        public Receive<ActorRef<Object>> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(session -> {
                        seen.add(session);
                        return this;
                    })
                    .build();
        }
    }

    @Override
    protected String settings() {
        return "drl.setup-all.ignore-look-ups-in += \"io.drl.akka.oneline.*\"";
    }

    @AfterEach
    void forget() {
        STATIC.clear();
    }

    private void spawnMany(Behavior<Object> session) {
        start(Behaviors.<String>setup(context -> {
            IntStream.range(0, MANY).forEach(i -> context.spawnAnonymous(session));
            return Behaviors.ignore();
        }));
    }

    private void register(int count, Behavior<Object> session) {
        ActorRef<Behavior<Object>> registry = start(Behaviors.setup(Registry::new));
        IntStream.range(0, count).forEach(i -> registry.tell(session));
    }

    private Finding assertFirst(long actors, String... title) {
        return await("the finding")
                .until(
                        () -> drl().findings(1),
                        found -> !found.isEmpty()
                                && found.get(0).actors() == actors
                                && Stream.of(title).allMatch(found.get(0).title()::contains))
                .get(0);
    }

    @Test
    void aRegistryOfPlainReferences() {
        register(MANY, Session.create(context -> {}));

        Finding finding = assertFirst(MANY, IN_REGISTRY);
        assertThat(finding.behaviors()).containsExactly(Map.entry(HERE + "$Session", (long) MANY));
        assertThat(finding.chain()).last().asString().contains(top + " holds " + finding.example());

        assertThat(List.of(finding.managed(), !finding.estimated(), !finding.growing()))
                .containsOnly(true);
        assertThat(drl().whyAlive(finding.example()))
                .contains("is a root", "$Entry.session", "spawn at " + HERE + "$Registry");
        assertThat(drl().topRetainers(1)).contains("1. 30 actors: " + finding.title(), finding.advice());
    }

    @Test
    void theFieldAndNotTheSupervisorsLambdaThatSharesIt() {
        List<ActorRef<Object>> rooms = new ArrayList<>();
        start(Behaviors.supervise(Behaviors.<ActorRef<Object>>setup(context -> {
                    IntStream.range(0, MANY).forEach(i -> rooms.add(context.spawnAnonymous(Closing.create())));
                    return new Audit(context, rooms);
                }))
                .onFailure(SupervisorStrategy.restart()));

        assertFirst(MANY, "holds them in " + HERE + "$Audit.seen");
    }

    @Test
    void theFieldOfManyRootsThatEachKeepAFew() {
        for (int root = 0; root < 10; root++) {
            register(3, Session.create(context -> {}));
        }

        assertFirst(MANY, IN_REGISTRY);
    }

    @Test
    void theRegistryAndNotTheirPostStopHandler() {
        register(MANY, Closing.create());

        assertFirst(MANY, "$Registry holds them");
    }

    @Test
    void aRegistryTooLargeToReadInFull() {
        register(60_000, Session.create(context -> {}));

        assertThat(assertFirst(60_000, IN_REGISTRY).estimated()).isTrue();
    }

    @Test
    void theConsentThatGarbageWaitsFor() {
        spawnMany(Closing.create());

        assertFirst(MANY, "drl.setup-all.consent += \"" + HERE + "$Closing\"");
    }

    @Test
    void theEventStream() {
        spawnMany(Session.create(context -> context.getSystem()
                .eventStream()
                .tell(new EventStream.Subscribe<>(News.class, context.getSelf().narrow()))));

        assertFirst(
                MANY,
                "$Session is subscribed to " + News.class.getName() + " on the event stream",
                "getSelf() at " + HERE + ".lambda$theEventStream");
    }

    @Test
    void theReceptionist() {
        ServiceKey<Object> key = ServiceKey.create(Object.class, "sessions");
        spawnMany(DRL.setup(Session.create(
                context -> context.getSystem().receptionist().tell(Receptionist.register(key, context.getSelf())))));

        assertFirst(MANY, "is registered with the receptionist");
    }

    @Test
    void theScheduler() {
        List<Cancellable> tasks = new CopyOnWriteArrayList<>();
        spawnMany(Session.create(context -> {
            ActorRef<Object> self = context.getSelf();
            Duration hour = Duration.ofHours(1);
            tasks.add(context.getSystem()
                    .scheduler()
                    .scheduleAtFixedRate(hour, hour, () -> self.tell("poll"), context.getExecutionContext()));
        }));

        assertFirst(MANY, "is held by a task of the scheduler, in a lambda in " + HERE);
        tasks.forEach(Cancellable::cancel);
    }

    @Test
    void anUnmanagedHolder() {
        ActorRef<ActorRef<Object>> audit = kit.spawn(Behaviors.setup(Audit::new));
        spawnMany(Session.create(context -> audit.tell(context.getSelf())));

        assertFirst(MANY, "is held by the unmanaged actor * (" + HERE + "$Audit) in " + HERE + "$Audit.seen");
        kit.stop(audit);
    }

    @Test
    void theUsersOwnLineIfNoHolderIsFound() {
        start(Behaviors.<String>setup(context -> {
            IntStream.range(0, MANY)
                    .forEach(i -> STATIC.add(context.spawnAnonymous(Behaviors.<ActorRef<Object>>setup(Audit::new))));
            return Behaviors.ignore();
        }));

        assertFirst(MANY, "$Audit can be reached", "spawn at " + HERE + ".lambda$theUsersOwnLine");
    }

    @Test
    void aTimer() {
        spawnMany(Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay("poll", "tick", Duration.ofHours(1));
            return Session.create(context -> {});
        }));

        assertFirst(MANY, "$Session has a timer with the key \"poll\"");
    }

    @Test
    void materializers() {
        List<Materializer> made = Stream.generate(() -> Materializer.createMaterializer(kit.system()))
                .limit(MANY)
                .toList();

        // The system's own is among them.
        Finding finding = assertFirst(MANY + 1, "a stream materializer is not managed, below /system/Materializers");
        assertThat(finding.managed()).isFalse();
        assertThat(stats().unmanagedActors()).isGreaterThan(MANY);
        made.forEach(Materializer::shutdown);
        await("their end").until(() -> drl().findings(1).isEmpty());
    }

    @Test
    void streamsLeftRunning() {
        SharedKillSwitch all = KillSwitches.shared("all");
        for (int i = 0; i < MANY; i++) {
            Source.<String>never().via(all.flow()).map(text -> text + "!").runWith(Sink.ignore(), kit.system());
        }

        assertFirst(MANY, "a running stream that ends in ignoreSink");
        await("the user's class")
                .untilAsserted(() -> assertThat(drl().topRetainers(1)).contains("with code of " + HERE));
        all.shutdown();
        await("their end").until(() -> drl().findings(1).isEmpty());
    }

    @Test
    void unmanagedActorsRankBesideTheRest() {
        ActorRef<String> plain = kit.spawn(
                Behaviors.setup(context -> {
                    IntStream.range(0, 2 * MANY)
                            .forEach(i -> context.spawnAnonymous(Behaviors.<ActorRef<Object>>setup(Audit::new)));
                    return Behaviors.ignore();
                }),
                "plain");
        register(MANY, Session.create(context -> {}));

        await("both")
                .untilAsserted(() -> assertThat(drl().findings(5))
                        .extracting(Finding::title)
                        .containsExactly(HERE + "$Audit is not managed, below /user/plain", IN_REGISTRY));
        kit.stop(plain);
    }
}
