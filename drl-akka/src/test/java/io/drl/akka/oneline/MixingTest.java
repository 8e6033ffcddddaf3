package io.drl.akka.oneline;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.support.Gate;
import io.drl.akka.support.OneLineScenario;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Refobs and {@code DRL.setup} below {@code DRL.setupAll}, and parking below {@code DRL.setup}. */
class MixingTest extends OneLineScenario {
    @Test
    void aRefobChildGoesWithNoCollectionByTheJvm() {
        start(Behaviors.<String>receive((context, name) -> {
                    DRL.context(context)
                            .<String>spawn(
                                    Behaviors.receive(String.class)
                                            .onAnyMessage(this::noting)
                                            .onSignal(PostStop.class, this::noting)
                                            .build(),
                                    name)
                            .tell("hello");
                    return Behaviors.same();
                }))
                .tell("child");
        awaitNotes("hello", "PostStop");
    }

    /** Passes each message on through a plain reference. */
    private static Behavior<String> relay(ActorRef<String> next) {
        return Behaviors.receiveMessage(message -> {
            next.tell(message);
            return Behaviors.same();
        });
    }

    @Test
    void aCycleOfARefobAndAPlainReferenceStaysWhileHeldAndThenGoes() {
        AtomicReference<ActorRef<String>> held = new AtomicReference<>();
        start(Behaviors.<String>receive((context, any) -> {
                    Refob<Object> second = DRL.context(context).spawn(second(), "second");
                    held.set(DRL.context(context).spawn(first(second), "first").expose());
                    return Behaviors.same();
                }))
                .tell("spawn");
        assertLeft("first", "second");
        held.getAndSet(null).tell("ping");
        awaitNotes("pong");
        assertLeft();
    }

    private Behavior<String> first(Refob<Object> second) {
        return Behaviors.setup(context -> {
            second.tell(context.getSelf());
            return Behaviors.receiveMessage(message -> {
                if (message.equals("ping")) {
                    second.tell("pong");
                }
                return noting(message);
            });
        });
    }

    @SuppressWarnings("unchecked")
    private static Behavior<Object> second() {
        return Behaviors.receiveMessage(first -> (Behavior<Object>) (Behavior<?>) relay((ActorRef<String>) first));
    }

    @Test
    void aRefobOnItsWayToABusyActorKeepsAParkedOne() {
        Gate gate = new Gate();
        start(Behaviors.<String>receive((context, any) -> {
                    DrlContext<String> drl = DRL.context(context);
                    Refob<Refob<String>> busy = drl.spawn(
                            Behaviors.setup(own -> {
                                gate.pass();
                                return Behaviors.receiveMessage(target -> {
                                    target.tell("done");
                                    return Behaviors.same();
                                });
                            }),
                            "busy");
                    context.spawn(
                            DRL.<String>setup(giver -> {
                                busy.tell(giver.spawn(Behaviors.receiveMessage(this::noting), "target"));
                                return Behaviors.empty();
                            }),
                            "giver");
                    return Behaviors.same();
                }))
                .tell("spawn");
        try {
            assertLeft("busy", "giver", "giver/target");
        } finally {
            gate.open();
        }
        awaitNotes("done");
        assertLeft();
    }

    @Test
    void aWatchThroughARefobStillTellsOfTheCollection() {
        forgotten("watcher", DRL.<String>setup(context -> {
            context.watchWith(context.spawn(keepingItself(), "watched"), "heard");
            return Behaviors.receiveMessage(this::noting);
        }));
        assertLeft();
        assertThat(notes()).containsExactly("heard");
    }

    private static Behavior<String> keepingItself() {
        return Behaviors.setup(context -> relay(context.getSelf()));
    }

    @Test
    void belowDrlSetupAloneACycleOfPlainReferencesGoesAndANameStillHolds() {
        ActorRef<String> root = kit.spawn(DRL.setup(Behaviors.<String>setup(context -> {
            context.spawn(DRL.setup(keepingItself()), "named");
            context.spawnAnonymous(DRL.setup(Behaviors.<String>setup(own -> {
                ActorRef<String> child = own.spawnAnonymous(DRL.setup(relay(own.getSelf())));
                return Behaviors.receive(String.class)
                        .onAnyMessage(message -> relay(child))
                        .onSignal(PostStop.class, this::noting)
                        .build();
            })));
            context.spawnAnonymous(Behaviors.empty());
            return Behaviors.empty();
        })));
        top = root.path();
        assertLeft("named", "$b");
        assertThat(notes()).containsExactly("PostStop");
        kit.stop(root);
    }

    @Test
    void setupAllBelowDrlSetupManagesItsOwnSubtree() {
        ActorRef<String> root = kit.spawn(DRL.setup(Behaviors.<String>setup(context -> {
            context.spawn(
                            DRL.setupAll(Behaviors.<String>receive((own, name) -> {
                                own.spawn(keepingItself(), name);
                                return noting(name);
                            })),
                            "service")
                    .tell("job");
            return Behaviors.empty();
        })));
        top = root.path();
        awaitNotes("job");
        assertLeft("service");
        kit.stop(root);
    }

    @Test
    void aProgramWithoutRefobsIsNeverTraced() {
        // The tracer would have to iterate this, since its class is the user's.
        Iterable<Object> catalog = new ConcurrentLinkedQueue<>() {
            private static final long serialVersionUID = 1;

            @Override
            public Iterator<Object> iterator() {
                note("iterated");
                return super.iterator();
            }
        };
        Object opaque = new CompletableFuture<>();
        long before = stats().traces();
        start(Behaviors.<String>receive((context, any) -> {
                    context.spawnAnonymous(DRL.setup(Behaviors.<String>receiveMessage(
                                    message -> noting(List.of(catalog, opaque).size()))))
                            .tell("count");
                    return Behaviors.same();
                }))
                .tell("spawn");
        awaitNotes("2");
        assertLeft();
        assertThat(notes()).containsExactly("2");
        assertThat(stats().traces()).isEqualTo(before);
    }
}
