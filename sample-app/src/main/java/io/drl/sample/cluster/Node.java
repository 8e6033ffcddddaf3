package io.drl.sample.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import io.drl.sample.terminal.Failure;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** This JVM's actor system, for a thread that starts actors and waits. The first failure ends every wait. */
public final class Node implements AutoCloseable {
    private final ActorSystem<Spawn<?>> system;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();

    private record Spawn<T>(Behavior<T> behavior, String name, CompletableFuture<ActorRef<T>> actor) {
        Behavior<Spawn<?>> run(ActorContext<?> guardian) {
            ActorRef<T> child = guardian.spawn(behavior, name);
            guardian.watch(child);
            actor.complete(child);
            return Behaviors.same();
        }
    }

    public Node(String name, Config config) {
        Behavior<Spawn<?>> guardian = Behaviors.receive(
                (ctx, spawn) -> spawn.run(ctx),
                (ctx, signal) -> signal instanceof Terminated ? Behaviors.stopped() : Behaviors.same());
        system = ActorSystem.create(guardian, name, config);
        system.getWhenTerminated()
                .thenRun(() -> fail(new Failure("the actor system stopped before the computation ended")));
    }

    public ActorSystem<?> system() {
        return system;
    }

    /** Starts a top-level actor. If it stops, the node fails. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
        CompletableFuture<ActorRef<T>> actor = new CompletableFuture<>();
        system.tell(new Spawn<>(behavior, name, actor));
        return await(actor, () -> {});
    }

    /** Any thread may call this. */
    public void fail(Failure cause) {
        failure.completeExceptionally(cause);
    }

    /**
     * Waits for a result, without limit.
     *
     * @throws Failure if the result is one, or if the node fails first
     */
    public <T> T await(CompletableFuture<T> result, Runnable eachSecond) {
        CompletableFuture<?> either = CompletableFuture.anyOf(failure, result);
        while (true) {
            try {
                either.get(1, TimeUnit.SECONDS);
                return result.join();
            } catch (TimeoutException stillRunning) {
                eachSecond.run();
            } catch (ExecutionException failed) {
                throw failed.getCause() instanceof Failure cause ? cause : new IllegalStateException(failed);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new Failure("interrupted", interrupted);
            }
        }
    }

    @Override
    public void close() {
        system.terminate();
        system.getWhenTerminated().toCompletableFuture().join();
    }
}
