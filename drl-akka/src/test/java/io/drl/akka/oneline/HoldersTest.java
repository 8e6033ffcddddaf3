package io.drl.akka.oneline;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import io.drl.akka.DRL;
import io.drl.akka.support.Gate;
import io.drl.akka.support.OneLineScenario;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever can still wake an actor keeps it, and it goes once that has ended. */
class HoldersTest extends OneLineScenario {
    private final CompletableFuture<String> work = new CompletableFuture<>();

    private Behavior<String> listening() {
        return Behaviors.receiveMessage(this::noting);
    }

    private void assertStaysUntil(Runnable end) {
        assertLeft("actor");
        end.run();
        awaitNotes("done");
        assertLeft();
    }

    private void assertStaysUntilTheWorkIsDone() {
        assertStaysUntil(() -> work.complete("done"));
    }

    @Test
    void aCallbackThatCapturedTheContext() {
        forgotten("actor", Behaviors.<String>setup(context -> {
            var unused = work.thenAccept(result -> context.getSelf().tell(result));
            return listening();
        }));
        assertStaysUntilTheWorkIsDone();
    }

    @Test
    void aCallbackOfAnActorThatHasConsented() {
        forgotten("actor", DRL.setup(Behaviors.<String>setup(context -> {
            var unused = work.thenAccept(result -> context.getSelf().tell(result));
            return Behaviors.receive(String.class)
                    .onAnyMessage(this::noting)
                    .onSignal(PostStop.class, this::noting)
                    .build();
        })));
        assertStaysUntilTheWorkIsDone();
        assertThat(notes()).containsExactly("done", "PostStop");
    }

    private final class Streaming extends AbstractBehavior<String> {
        Streaming(ActorContext<String> context) {
            super(context);
            var unused = Source.completionStage(work).runWith(Sink.foreach(this::finish), context.getSystem());
        }

        private void finish(String result) {
            getContext().getSelf().tell(result);
        }

        @Override
        public Receive<String> createReceive() {
            return newReceiveBuilder().onAnyMessage(HoldersTest.this::noting).build();
        }
    }

    @Test
    void aRunningStreamThatCapturedThis() {
        forgotten("actor", Behaviors.setup(Streaming::new));
        assertStaysUntilTheWorkIsDone();
    }

    @Test
    void aCallbackThatPipesAnotherFuture() {
        CompletableFuture<String> first = new CompletableFuture<>();
        forgotten("actor", Behaviors.<String>setup(context -> {
            var unused = first.thenRun(() -> context.pipeToSelf(work, (result, failure) -> result));
            return listening();
        }));
        assertLeft("actor");
        first.complete("go on");
        assertStaysUntilTheWorkIsDone();
    }

    @Test
    void aCallbackThatStartsATimer() {
        forgotten("actor", Behaviors.<String>withTimers(timers -> {
            var unused = work.thenAccept(result -> timers.startSingleTimer(result, Duration.ofMillis(1)));
            return listening();
        }));
        assertStaysUntilTheWorkIsDone();
    }

    @Test
    void aCallbackThatHasOnlyAnAdapter() {
        forgotten("actor", Behaviors.<String>setup(context -> {
            var unused = work.thenAccept(context.messageAdapter(String.class, String::strip)::tell);
            return listening();
        }));
        assertStaysUntilTheWorkIsDone();
    }

    enum Clock {
        TIMER,
        RECEIVE_TIMEOUT
    }

    @ParameterizedTest
    @EnumSource
    void aClockUntilItIsCancelled(Clock clock) {
        forgotten(
                "actor",
                Behaviors.<String>setup(context -> Behaviors.withTimers(timers -> {
                    if (clock == Clock.TIMER) {
                        timers.startSingleTimer("late", Duration.ofHours(1));
                    } else {
                        context.setReceiveTimeout(Duration.ofHours(1), "late");
                    }
                    return Behaviors.receiveMessage(message -> {
                        timers.cancelAll();
                        context.cancelReceiveTimeout();
                        return noting(message);
                    });
                })));
        assertStaysUntil(() -> send("actor", "done"));
    }

    @Test
    void aReferenceToAChildKeepsItsAncestors() {
        forgotten("actor", Behaviors.setup(context -> {
            var unused = work.thenAccept(context.spawn(listening(), "child")::tell);
            return Behaviors.empty();
        }));
        assertLeft("actor", "actor/child");
        work.complete("done");
        awaitNotes("done");
        assertLeft();
    }

    @Test
    void aSerializedReferenceKeepsItForGood() {
        ActorRefResolver resolver = ActorRefResolver.get(kit.system());
        forgotten("actor", Behaviors.<String>setup(context -> {
            work.complete(resolver.toSerializationFormat(context.getSelf()));
            return listening();
        }));
        assertLeft("actor");
        resolver.<String>resolveActorRef(work.join()).tell("done");
        awaitNotes("done");
    }

    @Test
    void anObjectThatSendsFromItsFinalizer() {
        Gate gate = new Gate();
        AtomicReference<Object> holder = new AtomicReference<>();
        forgotten("actor", Behaviors.<String>setup(context -> {
            ActorRef<String> child = context.spawn(
                    Behaviors.receiveMessage(message -> {
                        context.getSelf().tell(message);
                        return Behaviors.same();
                    }),
                    "child");
            holder.set(new Finalizable(child, gate));
            return listening();
        }));
        assertLeft("actor", "actor/child");
        try {
            holder.set(null);
            collect();
            gate.awaitReached();
            assertLeft("actor", "actor/child");
        } finally {
            gate.open();
        }
        awaitNotes("done");
        assertLeft();
    }

    private record Finalizable(ActorRef<String> actor, Gate gate) {
        @Override
        @SuppressWarnings({"deprecation", "Finalize"})
        protected void finalize() throws Exception {
            gate.pass();
            actor.tell("done");
        }
    }

    private Behavior<String> watching(ActorRef<?> other) {
        return Behaviors.setup(context -> {
            context.watchWith(other, "heard");
            return listening();
        });
    }

    @Test
    void aSiblingThatWatchesHearsWhenTheParentStopsTheOtherMuchLater() {
        forgotten("parent", Behaviors.<String>setup(context -> {
            ActorRef<String> watched = context.spawn(listening(), "watched");
            context.spawn(watching(watched), "watcher");
            var unused = work.thenAccept(context.getSelf()::tell);
            return Behaviors.receiveMessage(any -> {
                context.stop(watched);
                return Behaviors.empty();
            });
        }));
        assertLeft("parent", "parent/watched", "parent/watcher");
        work.complete("stop it");
        await("the signal").until(() -> {
            collect();
            return notes().contains("heard");
        });
        assertLeft();
    }

    @Test
    void aCousinThatWatchesHearsWhenAnAncestorOfTheOtherStops() {
        start(Behaviors.<Object>receive((context, message) -> {
                    if (message instanceof ActorRef<?> watched) {
                        context.spawn(watching(watched), "watcher");
                    } else {
                        context.spawn(uncle(context.getSelf()), "uncle");
                    }
                    return Behaviors.same();
                }))
                .tell("spawn");
        assertLeft("uncle", "uncle/watched", "watcher");
        work.complete("stop");
        await("the signal").until(() -> {
            collect();
            return notes().contains("heard");
        });
        assertLeft();
    }

    private Behavior<String> uncle(ActorRef<Object> top) {
        return Behaviors.setup(context -> {
            top.tell(context.spawn(listening(), "watched"));
            var unused = work.thenAccept(context.getSelf()::tell);
            return Behaviors.receiveMessage(any -> Behaviors.stopped());
        });
    }

    private record Ended(String name, ActorRef<String> child) {}

    @Test
    void aForgottenParentHearsOfAChildThatStopsByItself() {
        forgotten("actor", Behaviors.setup(context -> {
            ActorRef<String> child = context.spawn(Behaviors.receiveMessage(any -> Behaviors.stopped()), "child");
            context.watchWith(child, new Ended("done", child));
            var unused = work.thenAccept(child::tell);
            return Behaviors.receiveMessage(ended -> noting(((Ended) ended).name()));
        }));
        assertLeft("actor", "actor/child");
        work.complete("stop");
        awaitNotes("done");
        assertLeft();
    }

    @Test
    void anUnmanagedWatcherKeepsWhatItWatches() {
        TestProbe<Object> outside = kit.createTestProbe();
        ActorRef<Object> watcher = kit.spawn(Behaviors.receive((context, message) -> {
            context.watchWith((ActorRef<?>) message, "heard");
            outside.getRef().tell("watching");
            return Behaviors.receiveMessage(this::noting);
        }));
        forgotten("actor", Behaviors.setup(context -> {
            watcher.tell(context.getSelf());
            return Behaviors.empty();
        }));
        outside.expectMessage("watching");
        assertLeft("actor");
        kit.stop(watcher);
        assertLeft();
        assertThat(notes()).isEmpty();
    }

    @Test
    void aMessageByPathThatComesTooLateIsLogged() {
        forgotten("actor", listening());
        assertLeft();
        send("actor", "late");
        logs.expectError("has been collected", "drl.setup-all.keep-children-of");
    }

    @Test
    void aRepeatedWatchOfAnAncestorKeepsNoFurtherMessage() {
        List<WeakReference<Object>> messages = new CopyOnWriteArrayList<>();
        forgotten("actor", Behaviors.<String>setup(parent -> {
            var unused = work.thenAccept(parent.spawn(
                    Behaviors.<String>setup(context -> {
                        for (int i = 0; i < 3; i++) {
                            String message = String.valueOf(new char[] {'x'});
                            messages.add(new WeakReference<>(message));
                            context.watchWith(parent.getSelf(), message);
                        }
                        return listening();
                    }),
                    "child")::tell);
            return Behaviors.empty();
        }));
        assertLeft("actor", "actor/child");
        assertThat(messages)
                .hasSize(3)
                .filteredOn(message -> !message.refersTo(null))
                .hasSize(1);
        work.complete("done");
        awaitNotes("done");
        assertLeft();
    }

    @Test
    void aGroupRouterWhoseListingsAnotherLayerSeesStays() {
        TestProbe<Object> monitor = kit.createTestProbe();
        ServiceKey<Object> key = ServiceKey.create(Object.class, "monitored");
        forgotten("actor", Behaviors.monitor(Object.class, monitor.getRef(), Routers.group(key)));
        monitor.expectMessageClass(Receptionist.Listing.class);
        assertLeft("actor");
        kit.system()
                .receptionist()
                .tell(Receptionist.register(key, kit.createTestProbe().getRef()));
        assertThat(monitor.expectMessageClass(Receptionist.Listing.class).getServiceInstances(key))
                .hasSize(1);
    }
}
