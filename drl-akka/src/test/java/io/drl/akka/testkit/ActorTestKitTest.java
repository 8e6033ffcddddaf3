package io.drl.akka.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.ActorPath;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.LoggingTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Managed actors under {@code ActorTestKit}, and {@link DrlTestKit}. Akka's clock stands still throughout. */
class ActorTestKitTest {
    private static final ActorTestKit KIT = ActorTestKit.create(
            ConfigFactory.parseString("akka.actor.testkit.typed { single-expect-default = 20s, filter-leeway = 20s }")
                    .withFallback(ManualTime.config()));

    private final DrlTestKit drl = DrlTestKit.create(KIT.system());
    private final ActorRef<Sessions.Command> desk = KIT.spawn(Sessions.desk());
    private final TestProbe<ActorPath> paths = KIT.createTestProbe();
    private final TestProbe<String> screen = KIT.createTestProbe();

    @AfterAll
    static void shutDown() {
        KIT.shutdownTestKit();
    }

    private ActorPath open(String name) {
        desk.tell(new Sessions.Open(name, paths.getRef(), screen.getRef()));
        return paths.receiveMessage();
    }

    private String say(String name, String text) {
        desk.tell(new Sessions.Say(name, text));
        return screen.expectMessage(text);
    }

    private static void assertFails(Runnable assertion, String... parts) {
        assertThatThrownBy(assertion::run)
                .isExactlyInstanceOf(AssertionError.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void aliveWhileHeldAndCollectedAfterwards() {
        ActorPath session = open("a");
        drl.assertAlive(session);
        assertFails(
                () -> drl.assertCollected(session, Duration.ofMillis(5)),
                session + " to be collected",
                "alive after 5 ms");
        say("a", "hello");

        desk.tell(new Sessions.Close("a"));

        drl.assertCollected(session);
        drl.assertCollected(desk.path().child("a"));
        assertFails(() -> drl.assertAlive(session), session + " to be alive", "it was collected");
    }

    @Test
    void manualTimeDecidesWhenATimerLetsGo() {
        ActorPath session = open("a");
        say("a", "linger");
        desk.tell(new Sessions.Close("a"));

        ManualTime.get(KIT.system()).timePasses(Duration.ofSeconds(59));
        drl.assertAlive(session);
        ManualTime.get(KIT.system()).timePasses(Duration.ofSeconds(1));

        screen.expectMessage("goodbye");
        drl.assertCollected(session);
    }

    @Test
    void loggingTestKitSeesTheUsersLoggerAndSource() {
        ActorPath session = open("a");
        LoggingTestKit.warn("heard hello")
                .withLoggerName(Sessions.class.getName())
                .withSource(session.toString())
                .expect(KIT.system(), () -> say("a", "hello"));
    }

    @Test
    void anActorThatStoppedByItselfIsNeitherCollectedNorAlive() {
        ActorPath session = open("a");
        say("a", "quit");

        assertFails(() -> drl.assertCollected(session), "stopped by itself");
        assertFails(() -> drl.assertAlive(session), "stopped by itself");
        assertFails(() -> drl.assertCollected(desk.path().child("a")), "stopped by itself");
    }

    @Test
    void aPathWithNoActor() {
        ActorPath typo = desk.path().child("typo");
        ActorPath foreign = akka.actor.ActorPaths.fromString("akka://elsewhere/user/a");

        assertFails(() -> drl.assertCollected(typo), "never existed");
        assertFails(() -> drl.assertAlive(typo), "never existed");
        assertFails(
                () -> drl.assertCollected(foreign),
                "never existed in the actor system " + KIT.system().name());
    }

    @Test
    void remembersEveryOneOfManyCollectedActors() {
        List<ActorPath> sessions =
                IntStream.range(0, 1000).mapToObj(i -> open("session-" + i)).toList();
        sessions.forEach(session -> desk.tell(new Sessions.Close(session.name())));

        sessions.forEach(drl::assertCollected);
    }

    @Test
    void aNameThatIsUsedAgain() {
        ActorPath first = open("a");
        desk.tell(new Sessions.Close("a"));
        drl.assertCollected(first);

        ActorPath second = open("a");

        drl.assertAlive(second);
        drl.assertAlive(desk.path().child("a"));
        drl.assertCollected(first);
    }

    @Test
    void rootsAndUnmanagedActorsAreNamedAsSuch() {
        ActorRef<String> unmanaged = KIT.spawn(Behaviors.monitor(String.class, screen.getRef(), Behaviors.ignore()));
        unmanaged.tell("started");
        screen.expectMessage("started");

        assertFails(() -> drl.assertCollected(desk.path(), Duration.ZERO), "It is a root");
        assertFails(() -> drl.assertCollected(unmanaged.path(), Duration.ZERO), "It is not managed");
    }

    @Test
    void aPlainReferenceKeepsItsActorUntilTheJvmCollectsIt() {
        AtomicReference<ActorRef<String>> holder = new AtomicReference<>();
        KIT.spawn(DRL.setup(Behaviors.setup(context -> {
            holder.set(context.spawnAnonymous(DRL.setup(Behaviors.ignore())));
            paths.getRef().tell(holder.get().path());
            return Behaviors.ignore();
        })));
        ActorPath child = paths.receiveMessage();

        drl.withSystemGc().assertAlive(child);
        assertFails(() -> drl.assertCollected(child, Duration.ZERO), "use withSystemGc()");
        assertFails(() -> drl.withSystemGc().assertCollected(child, Duration.ZERO), "still reachable");

        holder.set(null);

        drl.withSystemGc().assertCollected(child);
    }

    @Test
    void aProbeCanWatchAnExposedActorStop() {
        TestProbe<ActorRef<String>> exposed = KIT.createTestProbe();
        Refob<String> output = Refob.external(screen.getRef());
        KIT.spawn(DRL.setup(ctx -> {
            exposed.getRef().tell(ctx.spawnAnonymous(Sessions.session(output)).expose());
            return Behaviors.ignore();
        }));
        ActorRef<String> session = exposed.receiveMessage();

        session.tell("quit");

        screen.expectMessage("quit");
        screen.expectTerminated(session);
    }
}
