package io.drl.akka.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.monitor.CollectorStats;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A plain Akka service under {@code DRL.setupAll} that drops a named actor for each request, at full speed, and never
 * asks the JVM to collect. Each run is one JVM: {@code Requests COUNT STATE_BYTES SHAPE}. It fails if an actor is left
 * a minute after the last request.
 */
public final class Requests {
    private static final int UNDER_WAY = 256;
    private static final long QUIET_SECONDS = 60;

    /** The guardian, the service and the back end. */
    private static final int LASTING = 3;

    enum Shape {
        /** An actor that keeps its own adapter in a field. */
        ADAPTER,
        /** The same, with a child. The two keep each other, and the service watches. */
        FAMILY,
        /** The actor of the first shape, on plain Akka and stopping itself. */
        BY_HAND
    }

    private record Query(long id, ActorRef<Answer> replyTo) {}

    private record Answer(long id) {}

    private sealed interface Command {}

    private record Answered(long id) implements Command {}

    private record Finished() {}

    private Requests() {}

    public static void main(String[] args) throws InterruptedException {
        long count = Long.parseLong(args[0]);
        int stateBytes = Integer.parseInt(args[1]);
        Shape shape = Shape.valueOf(args[2]);
        CountDownLatch done = new CountDownLatch(1);
        Behavior<Void> program = Behaviors.setup(context -> {
            ActorRef<Query> backEnd = context.spawn(backEnd(), "back-end");
            context.spawn(
                    Behaviors.<Finished>setup(own -> service(own, backEnd, count, stateBytes, shape, done)), "service");
            return Behaviors.empty();
        });
        long start = System.nanoTime();
        ActorSystem<Void> system = ActorSystem.create(
                shape == Shape.BY_HAND ? program : DRL.setupAll(program),
                "requests",
                // The project's tests are on the class path, and use actorSelection.
                ConfigFactory.load(ConfigFactory.parseString("drl.setup-all.ignore-look-ups-in = [\"io.drl.*\"]")));
        long most = 0;
        while (!done.await(20, TimeUnit.MILLISECONDS)) {
            most = Math.max(most, DRL.get(system).stats().managedActors());
            if (system.getWhenTerminated().toCompletableFuture().isDone()) {
                System.exit(1);
            }
        }
        long quiet = System.nanoTime();
        CollectorStats stats = DRL.get(system).stats();
        while (stats.managedActors() > LASTING && System.nanoTime() - quiet < TimeUnit.SECONDS.toNanos(QUIET_SECONDS)) {
            Thread.sleep(100);
            stats = DRL.get(system).stats();
        }
        long left = Math.max(0, stats.managedActors() - LASTING);
        System.out.printf(
                "| %s | %,d B | %,.0f requests/s | up to %,d actors | %,d stalls | %,d left after %.1f s |%n",
                shape,
                stateBytes,
                count * 1e9 / (quiet - start),
                most,
                stats.spawnStalls(),
                left,
                (System.nanoTime() - quiet) / 1e9);
        system.terminate();
        System.exit(left == 0 ? 0 : 1);
    }

    private static Behavior<Query> backEnd() {
        return Behaviors.receiveMessage(query -> {
            query.replyTo().tell(new Answer(query.id()));
            return Behaviors.same();
        });
    }

    private static Behavior<Finished> service(
            ActorContext<Finished> context,
            ActorRef<Query> backEnd,
            long count,
            int stateBytes,
            Shape shape,
            CountDownLatch done) {
        long[] begun = {0};
        long[] finished = {0};
        ActorRef<Finished> self = context.getSelf();
        Runnable begin = () -> {
            long id = begun[0]++;
            ActorRef<Command> request = context.spawn(
                    Behaviors.<Command>setup(own -> new Request(own, id, backEnd, self, stateBytes, shape)),
                    "request-" + id);
            if (shape == Shape.FAMILY) {
                context.watch(request);
            }
        };
        while (begun[0] < Math.min(UNDER_WAY, count)) {
            begin.run();
        }
        return Behaviors.receiveMessage(message -> {
            if (++finished[0] == count) {
                done.countDown();
            } else if (begun[0] < count) {
                begin.run();
            }
            return Behaviors.same();
        });
    }

    @SuppressWarnings("UnusedVariable") // The fields are the point.
    private static final class Request extends AbstractBehavior<Command> {
        private final byte[] state;
        private final ActorRef<Answer> adapter;
        private final ActorRef<Query> helper;
        private final ActorRef<Finished> service;
        private final Shape shape;

        Request(
                ActorContext<Command> context,
                long id,
                ActorRef<Query> backEnd,
                ActorRef<Finished> service,
                int stateBytes,
                Shape shape) {
            super(context);
            this.service = service;
            this.shape = shape;
            state = new byte[stateBytes];
            adapter = context.messageAdapter(Answer.class, answer -> new Answered(answer.id()));
            helper = shape == Shape.FAMILY ? context.spawn(helper(adapter, backEnd), "helper") : backEnd;
            helper.tell(new Query(id, adapter));
        }

        private static Behavior<Query> helper(ActorRef<Answer> parent, ActorRef<Query> backEnd) {
            return Behaviors.receiveMessage(query -> {
                backEnd.tell(new Query(query.id(), parent));
                return Behaviors.same();
            });
        }

        @Override
        public Receive<Command> createReceive() {
            return newReceiveBuilder()
                    .onMessage(Answered.class, answered -> {
                        service.tell(new Finished());
                        return shape == Shape.BY_HAND ? Behaviors.stopped() : this;
                    })
                    .build();
        }
    }
}
