package io.drl.akka.bench;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Untraced;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** An actor system whose guardian runs what it is handed. */
final class Stage implements AutoCloseable {
    private final ActorSystem<Object> system;

    /** An actor's way to tell the benchmark something. */
    @Untraced
    static final class Outcome<V> {
        private final CompletableFuture<V> value = new CompletableFuture<>();

        void set(V result) {
            value.complete(result);
        }

        V await() {
            return value.orTimeout(10, TimeUnit.MINUTES).join();
        }
    }

    private record Task(Consumer<Actors> action) {}

    Stage(Variant variant) {
        system = ActorSystem.create(
                variant.top(actors -> Behaviors.receiveMessage(message -> {
                    ((Task) message).action().accept(actors);
                    return Behaviors.same();
                })),
                "bench",
                variant.config());
    }

    ActorSystem<Object> system() {
        return system;
    }

    void inGuardian(Consumer<Actors> action) {
        system.tell(new Task(action));
    }

    /**
     * Runs a workload below an actor of its own, and gives its result once that actor, and so every other, has stopped.
     */
    long run(Workload workload) {
        Outcome<Long> result = new Outcome<>();
        Outcome<Boolean> stopped = new Outcome<>();
        inGuardian(guardian -> guardian.spawn(actors -> {
            workload.begin(actors);
            return top(actors, result, stopped);
        }));
        stopped.await();
        return result.await();
    }

    private static Behavior<Object> top(Actors actors, Outcome<Long> result, Outcome<Boolean> stopped) {
        return Behaviors.receive(Object.class)
                .onMessage(Long.class, answer -> {
                    result.set(answer);
                    return actors.done();
                })
                .onSignal(PostStop.class, signal -> {
                    result.set(-1L);
                    stopped.set(true);
                    return Behaviors.same();
                })
                .build();
    }

    @Override
    public void close() {
        system.terminate();
        system.getWhenTerminated().toCompletableFuture().join();
    }
}
