package io.drl.akka.cluster.internal.report;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.monitor.LocalPortraits;
import io.drl.akka.internal.protocol.Inquiry;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The questions that reports put to other nodes, and the answers to theirs. Any thread may use it. */
public final class Inquiries {
    private final ActorSystem<?> system;
    private final Aggregator aggregator;
    private final Supplier<LocalPortraits> portraits;
    private final AtomicLong lastNumber = new AtomicLong();
    private final Map<Long, CompletableFuture<Inquiry.Answer>> open = new ConcurrentHashMap<>();

    public Inquiries(ActorSystem<?> system, Aggregator aggregator, Supplier<LocalPortraits> portraits) {
        this.system = system;
        this.aggregator = aggregator;
        this.portraits = portraits;
    }

    CompletableFuture<Inquiry.Answer> ask(Peer peer, Inquiry inquiry) {
        long number = lastNumber.incrementAndGet();
        CompletableFuture<Inquiry.Answer> answer = new CompletableFuture<>();
        open.put(number, answer);
        send(peer, new NodeMessage.Query(number, inquiry));
        return answer.orTimeout(Tuning.INQUIRY_NANOS, TimeUnit.NANOSECONDS)
                .whenComplete((any, failure) -> open.remove(number));
    }

    /** Takes a query or an answer, and returns false for any other message. It does not block. */
    public boolean receive(Peer from, NodeMessage message) {
        if (message instanceof NodeMessage.Query query) {
            answerSoon(from, query);
            return true;
        } else if (message instanceof NodeMessage.Answer answer) {
            CompletableFuture<Inquiry.Answer> awaited = open.get(answer.number());
            if (awaited != null) {
                awaited.complete(answer.answer());
            }
            return true;
        }
        return false;
    }

    private void answerSoon(Peer asker, NodeMessage.Query query) {
        try {
            system.dispatchers().lookup(DispatcherSelector.blocking()).execute(() -> answer(asker, query));
        } catch (RejectedExecutionException e) {
            giveUp(asker, e);
        }
    }

    private void answer(Peer asker, NodeMessage.Query query) {
        try {
            send(asker, new NodeMessage.Answer(query.number(), portraits.get().answer(query.inquiry())));
        } catch (LocalPortraits.Unavailable e) {
            giveUp(asker, e);
        }
    }

    // The asker's report will say that this node did not answer.
    private static void giveUp(Peer asker, RuntimeException cause) {
        Problems.LOG.debug("DRL: cannot answer a report of {}", asker.id(), cause);
    }

    private void send(Peer peer, NodeMessage message) {
        peer.send(message);
        aggregator.hurry();
    }
}
