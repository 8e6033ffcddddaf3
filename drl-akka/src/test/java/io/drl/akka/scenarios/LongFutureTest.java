package io.drl.akka.scenarios;

import io.drl.akka.Refob;
import io.drl.akka.internal.actor.OpenRefob;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.support.Act;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Hashtable;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A future can hide only the refobs that its actor held while it could still reach the future. */
class LongFutureTest extends Scenario {
    private final CompletableFuture<Refob<Act>> future = new CompletableFuture<>();
    private final CompletableFuture<String> saved = new CompletableFuture<>();

    private void pipe(io.drl.akka.support.Puppet self) {
        self.akka().pipeToSelf(future, (refob, failure) -> it -> refob.tell(hidden -> hidden.note("came back")));
    }

    @Test
    void whatIsSpawnedLaterGoes() {
        inRoot(root -> root.spawn("service", this::pipe));
        for (int i = 0; i < 20; i++) {
            in("service", service -> service.spawn("worker"));
        }
        assertGo("worker");
        assertStay("service");
    }

    @Test
    void whatWasHeldBeforeStays() {
        AtomicReference<Refob<Act>> elsewhere = new AtomicReference<>();
        inRoot(root -> {
            elsewhere.set(root.spawn("earlier"));
            pipe(root);
        });
        collectNow();
        inRoot(root -> root.spawn("later"));
        assertGo("later");
        assertStay("earlier");
        future.complete(elsewhere.get());
        awaitNotes("came back");
        assertGo("earlier");
    }

    @Test
    void whatCameWhileTheFutureWasInTheStateStays() {
        AtomicReference<Refob<Act>> elsewhere = new AtomicReference<>();
        inRoot(root -> {
            root.keep("future", future);
            pipe(root);
        });
        collectNow();
        inRoot(root -> {
            elsewhere.set(root.spawn("hidden"));
            root.forget("future");
        });
        assertStay("hidden");
        future.complete(elsewhere.get());
        awaitNotes("came back");
        assertGo("hidden");
    }

    @Test
    void whatAnAskBringsStaysOnItsWayToTheFuture() {
        inRoot(root -> root.context()
                .ask(
                        Act.class,
                        root.spawnAndKeep("server"),
                        Patience.LIMIT,
                        replyTo -> server -> server.keep("replyTo", replyTo),
                        (reply, failure) -> reply));
        collectNow();
        in("server", server -> {
            OpenRefob.Reply<?> real = server.get("replyTo", OpenRefob.Reply.class);
            // The asker gets the refobs first. This has it traced before its future gets the reply.
            akka.actor.ActorRef slow = Listener.register(kit.system(), "slow", reply -> {
                inRoot(Act.NOTHING);
                collectNow();
                real.expose().unsafeUpcast().tell(reply);
            });
            Refob<Act> gift = server.spawn("gift");
            new OpenRefob.Reply<Act>(slow, real.asker()).tell(root -> gift.tell(it -> it.note("used")));
        });
        awaitNotes("used");
        assertGo("gift");
    }

    @Test
    @SuppressWarnings("unchecked")
    void whatIsAddedToAListThatTheFutureHasCapturedStays() {
        CompletableFuture<String> load = new CompletableFuture<>();
        inRoot(root -> {
            List<Refob<Act>> waiters = root.keep("waiters", new ArrayList<>());
            root.akka()
                    .pipeToSelf(
                            load.thenApply(value -> waiters),
                            (all, failure) -> self -> all.forEach(waiter -> waiter.tell(it -> it.note("loaded"))));
        });
        collectNow();
        inRoot(root -> {
            root.get("waiters", List.class).add(root.spawn("waiter"));
            root.forget("waiters");
            root.spawn("other");
        });
        assertGo("other");
        assertStayThroughJvmGc("waiter");
        load.complete("value");
        awaitNotes("loaded");
        assertGo("waiter");
    }

    @Test
    @SuppressWarnings("unchecked")
    void whatTheFutureTakesFromAQueueStays() {
        CompletableFuture<String> window = new CompletableFuture<>();
        inRoot(root -> {
            BlockingQueue<Refob<Act>> waiters = root.keep("waiters", new LinkedBlockingQueue<>());
            saveAndReply(root, window.thenApply(closed -> {
                List<Refob<Act>> batch = new ArrayList<>();
                waiters.drainTo(batch);
                return batch;
            }));
        });
        collectNow();
        inRoot(root -> root.get("waiters", BlockingQueue.class).add(root.spawn("waiter")));
        window.complete("closed");
        inRoot(Act.NOTHING);
        assertStay("waiter");
        saved.complete("saved");
        awaitNotes("saved");
        assertGo("waiter");
    }

    @Test
    @SuppressWarnings("unchecked")
    void whatTheFutureHasCopiedFromAForgottenListStays() {
        CompletableFuture<String> window = new CompletableFuture<>();
        inRoot(root -> {
            List<Refob<Act>> waiters = root.keep("waiters", new ArrayList<>());
            saveAndReply(root, window.thenApply(closed -> List.copyOf(waiters)));
        });
        collectNow();
        inRoot(root -> {
            root.get("waiters", List.class).add(root.spawn("waiter"));
            root.forget("waiters");
        });
        window.complete("closed");
        assertStayThroughJvmGc("waiter");
        inRoot(Act.NOTHING);
        assertStay("waiter");
        saved.complete("saved");
        awaitNotes("saved");
        assertGo("waiter");
    }

    private static final class Latest {
        volatile Refob<Act> waiter;
    }

    @Test
    void whatTheFutureTakesFromAVolatileFieldStays() {
        assertTakenStays(new Latest(), (latest, waiter) -> latest.waiter = waiter, latest -> {
            Refob<Act> taken = latest.waiter;
            latest.waiter = null;
            return taken;
        });
    }

    @Test
    @SuppressWarnings("JdkObsolete")
    void whatTheFutureTakesFromAHashtableStays() {
        assertTakenStays(
                new Hashtable<String, Refob<Act>>(),
                (table, waiter) -> table.put("", waiter),
                table -> table.remove(""));
    }

    @Test
    void whatTheFutureTakesFromAMarkableReferenceStays() {
        assertTakenStays(
                new AtomicMarkableReference<Refob<Act>>(null, false),
                (slot, waiter) -> slot.set(waiter, false),
                slot -> {
                    Refob<Act> taken = slot.getReference();
                    slot.set(null, true);
                    return taken;
                });
    }

    @Test
    void whatTheFutureTakesFromASetOverAConcurrentMapStays() {
        assertTakenStays(Collections.newSetFromMap(new ConcurrentHashMap<Refob<Act>, Boolean>()), Set::add, set -> {
            Refob<Act> taken = set.iterator().next();
            set.clear();
            return taken;
        });
    }

    @Test
    void whatTheFutureTakesFromAStackOverAConcurrentDequeStays() {
        assertTakenStays(Collections.asLifoQueue(new ConcurrentLinkedDeque<Refob<Act>>()), Queue::add, Queue::remove);
    }

    private <H> void assertTakenStays(H holder, BiConsumer<H, Refob<Act>> put, Function<H, Refob<Act>> take) {
        CompletableFuture<String> window = new CompletableFuture<>();
        inRoot(root -> {
            root.keep("holder", holder);
            saveAndReply(root, window.thenApply(closed -> List.of(take.apply(holder))));
        });
        collectNow();
        inRoot(root -> put.accept(holder, root.spawn("waiter")));
        window.complete("closed");
        inRoot(Act.NOTHING);
        assertStay("waiter");
        saved.complete("saved");
        awaitNotes("saved");
        assertGo("waiter");
    }

    private void saveAndReply(io.drl.akka.support.Puppet self, CompletableFuture<List<Refob<Act>>> batch) {
        self.akka()
                .pipeToSelf(
                        batch.thenCombine(saved, (all, done) -> all),
                        (all, failure) -> any -> all.forEach(waiter -> waiter.tell(it -> it.note("saved"))));
    }

    @Test
    void whatTheActorItselfCompletesItWithStaysUntilHandled() {
        inRoot(this::pipe);
        collectNow();
        inRoot(root -> future.complete(root.spawn("hidden")));
        awaitNotes("came back");
        assertGo("hidden");
    }
}
