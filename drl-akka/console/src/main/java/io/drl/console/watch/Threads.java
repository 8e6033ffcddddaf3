package io.drl.console.watch;

/** Calls on a node may hang and cannot be interrupted, so each runs on a thread that nothing waits for. */
final class Threads {
    private Threads() {}

    static Thread start(String name, Runnable task) {
        Thread thread = new Thread(task, "drl-console-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
