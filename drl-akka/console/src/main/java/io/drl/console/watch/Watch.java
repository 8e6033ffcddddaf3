package io.drl.console.watch;

import io.drl.console.attach.AttachFailure;
import io.drl.console.attach.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** All the nodes. Each JVM has its own thread, so one that hangs holds up no other. Any thread may use it. */
public final class Watch implements AutoCloseable {
    private final List<Poller> pollers = new ArrayList<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile long pageSeenNanos = System.nanoTime();

    private Watch(List<Target> targets) {
        targets.forEach(target -> pollers.add(new Poller(pollers.size(), target)));
    }

    /** Returns once every target has given its first figures, and fails for the first one that does not. */
    public static Watch start(List<Target> targets) throws AttachFailure, InterruptedException {
        Watch watch = new Watch(targets);
        List<CompletableFuture<Void>> contacts =
                watch.pollers.stream().map(watch::launch).toList();
        try {
            for (int i = 0; i < contacts.size(); i++) {
                await(contacts.get(i), targets.get(i));
            }
            return watch;
        } catch (AttachFailure | InterruptedException e) {
            watch.close();
            throw e;
        }
    }

    /** How the nodes stand. Asking shows that a page is open, and so keeps the figures coming. */
    public List<Node.Summary> summaries() {
        pageSeenNanos = System.nanoTime();
        return pollers.stream().flatMap(poller -> poller.summaries().stream()).toList();
    }

    /** The node with the id that its summary has. */
    public Optional<Node> node(String id) {
        return pollers.stream()
                .flatMap(poller -> poller.nodes().stream())
                .filter(node -> node.id().equals(id))
                .findFirst();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private CompletableFuture<Void> launch(Poller poller) {
        CompletableFuture<Void> contact = new CompletableFuture<>();
        Threads.start("poller", () -> {
            try {
                poller.firstPoll();
                contact.complete(null);
                while (!closed.await(Tuning.FIGURES_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                    if (System.nanoTime() - pageSeenNanos < Tuning.PAGE_LEASE.toNanos()) {
                        poller.poll();
                    }
                }
            } catch (AttachFailure | InterruptedException e) {
                contact.completeExceptionally(e);
            } finally {
                poller.disconnect();
            }
        });
        return contact;
    }

    private static void await(CompletableFuture<Void> contact, Target target)
            throws AttachFailure, InterruptedException {
        try {
            contact.get(Tuning.FIRST_CONTACT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new AttachFailure(AttachFailure.reason(e));
        } catch (TimeoutException e) {
            throw new AttachFailure(
                    target.name() + " gave no answer in " + Tuning.FIRST_CONTACT.toSeconds() + " seconds");
        }
    }
}
