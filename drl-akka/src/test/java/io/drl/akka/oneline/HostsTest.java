package io.drl.akka.oneline;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.ActorPath;
import akka.actor.testkit.typed.Effect;
import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.support.Crash;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Systems;
import io.drl.akka.support.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The places where the line can stand, and what it must leave as it is. */
class HostsTest extends OneLineScenario {
    private record Job(String name, ActorRef<String> replyTo) {}

    private static final class Service {
        /** Keeps one worker, and spawns and forgets another for each job. */
        static Behavior<Job> create() {
            return Behaviors.setup(context -> {
                ActorRef<Job> kept = context.spawnAnonymous(worker());
                return Behaviors.receiveMessage(job -> {
                    context.spawn(worker(), job.name()).tell(job);
                    kept.tell(job);
                    return Behaviors.same();
                });
            });
        }

        static Behavior<Job> worker() {
            return Behaviors.setup(context -> {
                ActorRef<Job> own = context.getSelf();
                return Behaviors.receiveMessage(job -> {
                    job.replyTo().tell(own.path().name());
                    return Behaviors.same();
                });
            });
        }
    }

    private static void assertComesDownTo(ActorSystem<?> system, ActorPath top, String... names) {
        await("the tree").untilAsserted(() -> {
            System.gc();
            DRL.get(system).collectNow();
            assertThat(Tree.below(system, top)).containsExactly(names);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"collect", "off"})
    void theGuardian(String mode) {
        ActorSystem<Job> system = ActorSystem.create(
                DRL.setupAll(Service.create()),
                "guardian",
                ConfigFactory.load(ConfigFactory.parseString(SETTINGS + "drl.mode = " + mode)));
        try {
            TestProbe<String> client = TestProbe.create(system);
            system.tell(new Job("job", client.getRef()));
            DRL.spawn(system, Service.worker()).tell(new Job("outside", client.getRef()));
            assertThat(client.receiveSeveralMessages(3, Patience.LIMIT)).containsExactlyInAnyOrder("job", "$a", "$a");
            assertComesDownTo(
                    system, system.path(), mode.equals("off") ? new String[] {"$a", "job"} : new String[] {"$a"});
        } finally {
            system.terminate();
            assertThat(system.getWhenTerminated()).succeedsWithin(Patience.LIMIT);
        }
        assertThatThrownBy(() -> DRL.spawn(system, Service.worker())).isInstanceOf(IllegalStateException.class);
    }

    /** Fails on a string. It keeps its child, which Akka then restarts with it, and all below. */
    private static final class ClassicParent extends akka.actor.AbstractActor {
        private final akka.actor.ActorRef child;

        ClassicParent(boolean lineAtTheTop) {
            child = getContext()
                    .findChild("typed")
                    .orElseGet(() -> getContext().actorOf(Adapter.props(() -> Keeper.create(lineAtTheTop)), "typed"));
        }

        @Override
        public void preRestart(Throwable reason, Optional<Object> message) {}

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(String.class, message -> {
                        throw new Crash();
                    })
                    .matchAny(message -> child.forward(message, getContext()))
                    .build();
        }
    }

    private static final class Keeper {
        static Behavior<ActorRef<ActorRef<Job>>> create(boolean lineAtTheTop) {
            Behavior<ActorRef<ActorRef<Job>>> keeper = Behaviors.receive((context, replyTo) -> {
                replyTo.tell(context.spawnAnonymous(lineAtTheTop ? Service.create() : DRL.setupAll(Service.create())));
                return Behaviors.same();
            });
            return lineAtTheTop ? DRL.setupAll(keeper) : DRL.setup(keeper);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClassicParentsTypedChildAlsoThroughARestart(boolean lineAtTheTop) {
        akka.actor.ActorSystem classic = akka.actor.ActorSystem.create(
                "classic",
                ConfigFactory.load(
                        ConfigFactory.parseString(SETTINGS + "akka { loglevel = off, stdout-loglevel = off }")));
        try {
            ActorSystem<Void> system = Adapter.toTyped(classic);
            ActorRef<Object> parent = Adapter.toTyped(classic.actorOf(
                    akka.actor.Props.create(ClassicParent.class, () -> new ClassicParent(lineAtTheTop)), "parent"));
            List<ActorRef<Job>> service = new ArrayList<>();
            service.add(AskPattern.<Object, ActorRef<Job>>ask(
                            parent, replyTo -> replyTo, Patience.LIMIT, system.scheduler())
                    .toCompletableFuture()
                    .join());
            assertComesDownTo(system, parent.path(), "typed", "typed/$a", "typed/$a/$a");

            parent.tell("fail");
            assertComesDownTo(system, parent.path(), "typed", "typed/$a", "typed/$a/$b");
            TestProbe<String> client = TestProbe.create(system);
            service.remove(0).tell(new Job("job", client.getRef()));
            assertThat(client.receiveSeveralMessages(2, Patience.LIMIT)).containsExactlyInAnyOrder("job", "$b");
            assertComesDownTo(system, parent.path(), "typed");
        } finally {
            classic.terminate();
            assertThat(classic.getWhenTerminated()).succeedsWithin(Patience.LIMIT);
        }
    }

    @Test
    void behaviorTestKitSeesTheSameEffects() {
        Behavior<Job> child = Service.worker();
        Behavior<String> parent = Behaviors.receive((context, name) -> {
            context.spawn(child, name);
            return Behaviors.same();
        });
        List<List<Effect>> effects = new ArrayList<>();
        for (Behavior<String> program : List.of(parent, DRL.setupAll(parent))) {
            BehaviorTestKit<String> stub = BehaviorTestKit.create(program);
            stub.run("job");
            effects.add(stub.getAllEffects());
        }
        assertThat(effects.get(1)).hasSize(1).isEqualTo(effects.get(0));
    }

    private static final class Bridging {
        static Behavior<Job> create() {
            return Behaviors.receive((context, job) -> {
                Adapter.actorOf(context, akka.actor.Props.empty(), job.name());
                job.replyTo().tell(Adapter.toClassic(context).self().path().name());
                return Behaviors.same();
            });
        }
    }

    private static final class Dispatching {
        static Behavior<ActorRef<String>> create() {
            return Behaviors.receive((context, replyTo) -> {
                context.spawn(Bridging.create(), "bridge").tell(new Job("classic", replyTo));
                context.spawn(Service.worker(), "worker").tell(new Job("typed", replyTo));
                return Behaviors.same();
            });
        }
    }

    @Test
    void aBehaviorThatNeedsAkkasOwnContextRunsUnmanaged() {
        TestProbe<String> client = kit.createTestProbe();
        start(Dispatching.create()).tell(client.getRef());
        assertThat(client.receiveSeveralMessages(2)).containsExactlyInAnyOrder("bridge", "worker");
        assertLeft("bridge", "bridge/classic");
        logs.expectWarning(Bridging.class.getName(), "unmanaged", "classicActorContext()");

        ActorRef<Job> asTop = start(Bridging.create());
        asTop.tell(new Job("classic", client.getRef()));
        client.expectMessage(asTop.path().name());
    }

    private static final class Failing {
        static Behavior<String> parent() {
            return Behaviors.setup(context -> {
                context.spawnAnonymous(Behaviors.setup(own -> {
                    throw new IllegalStateException("no database");
                }));
                return Behaviors.empty();
            });
        }
    }

    @Test
    void aFailureInAChildsSetupIsLogged() {
        for (int i = 0; i < 20; i++) {
            DRL.spawn(kit.system(), Failing.parent());
            DRL.spawn(kit.system(), DRL.setup(context -> {
                context.spawnAnonymous(Failing.parent());
                return Behaviors.empty();
            }));
            collect();
        }
        for (int i = 0; i < 40; i++) {
            logs.expectError("no database");
        }
        await("the parents' end").until(() -> {
            collect();
            return stats().managedActors() == 0;
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "consent = everything",
                "consent = [\"a b\"]",
                "keep-children-of = [\"*\"]",
                "ignore-look-ups-in = all",
                "request-gc = maybe"
            })
    void aWrongSettingFailsTheStart(String setting) {
        assertThatThrownBy(() -> Systems.start("akka.stdout-loglevel = off, drl.setup-all." + setting))
                .hasStackTraceContaining("DRL: the setting drl.setup-all." + setting.substring(0, setting.indexOf(' ')))
                .hasStackTraceContaining("Allowed values");
    }

    private static final class Watchful {
        static Behavior<Job> create() {
            return Behaviors.receive((context, job) -> {
                if (job.name().equals("fail")) {
                    System.gc();
                    throw new Crash();
                }
                context.watch(context.spawnAnonymous(Behaviors.empty()));
                job.replyTo().tell(job.name());
                return Behaviors.same();
            });
        }
    }

    @Test
    void aSupervisorAroundTheLineRestartsWhileAWatchedChildIsBeingCollected() {
        TestProbe<String> client = kit.createTestProbe();
        ActorRef<Job> actor = kit.spawn(Behaviors.supervise(DRL.setupAll(Watchful.create()))
                .onFailure(SupervisorStrategy.restart().withLoggingEnabled(false)));
        for (int round = 0; round < 5; round++) {
            actor.tell(new Job("work", client.getRef()));
            client.expectMessage(Patience.LIMIT, "work");
            drl().collectNow();
            actor.tell(new Job("fail", client.getRef()));
        }
        actor.tell(new Job("last", client.getRef()));
        client.expectMessage(Patience.LIMIT, "last");
        kit.stop(actor);
    }

    private static final class Decorator {
        static <T> Behavior<T> logged(Behavior<T> inner) {
            return Behaviors.setup(context -> {
                context.getLog().debug("starting");
                return inner;
            });
        }
    }

    private static final class Hidden {
        static Behavior<ActorRef<String>> create() {
            return Behaviors.receive((context, replyTo) -> {
                replyTo.tell(Adapter.actorOf(context, akka.actor.Props.empty(), "classic")
                        .path()
                        .name());
                return Behaviors.stopped();
            });
        }
    }

    @Test
    void aDecoratorDoesNotHideThatABehaviorNeedsAkkasOwnContext() {
        TestProbe<String> client = kit.createTestProbe();
        DRL.spawn(kit.system(), Decorator.logged(Hidden.create())).tell(client.getRef());
        client.expectMessage("classic");
        logs.expectWarning(Hidden.class.getName(), "unmanaged");
    }
}
