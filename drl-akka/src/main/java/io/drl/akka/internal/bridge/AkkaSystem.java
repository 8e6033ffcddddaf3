package io.drl.akka.internal.bridge;

import akka.actor.typed.ActorSystem;

/** The real host. Its cells are {@link Shell}s. */
public record AkkaSystem(ActorSystem<?> system) implements Host {
    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public Thread start(String job, Runnable loop) {
        Thread thread = new Thread(loop, system.name() + "-drl-" + job);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
