package io.drl.sample.paths;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.sample.cluster.Wire;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The actor for one vertex. It keeps the shortest distance that it has been offered, and offers its neighbours theirs.
 *
 * <p>It cannot know whether a better offer will come, so it never stops itself. The collector stops it once none can,
 * and that makes its distance final.
 */
final class Vertex {
    sealed interface Command extends Wire {}

    /** Some edges that leave this vertex. They come in messages because a cycle cannot be built by spawning alone. */
    record Connect(List<Neighbour> neighbours) implements Command {}

    record Neighbour(Refob<Command> vertex, BigDecimal weight) {}

    /** There is a path of this length from the source. */
    record Offer(BigDecimal distance) implements Command {}

    /** A vertex's note to itself, to relax its edges after the offers that are already in its mailbox. */
    record Relax() implements Command {}

    /**
     * A vertex's last words.
     *
     * @param distance null if the vertex is unreachable
     * @param messages how many it handled, for display only
     * @param lastMessage when it handled the last, for display only
     */
    record Report(int vertex, @Nullable BigDecimal distance, long messages, Instant lastMessage) {}

    private final int number;
    private final Refob<Command> self;
    private final Refob<Report> host;

    private final List<Neighbour> neighbours = new ArrayList<>();
    private @Nullable BigDecimal distance;
    private boolean relaxPending;
    private long messages;
    private Instant lastMessage = Instant.EPOCH;

    private Vertex(int number, Refob<Command> self, Refob<Report> host) {
        this.number = number;
        this.self = self;
        this.host = host;
    }

    static Behavior<Command> create(int number, Refob<Report> host) {
        return DRL.setup(ctx -> new Vertex(number, ctx.getSelf(), host).behavior());
    }

    private Behavior<Command> behavior() {
        return Behaviors.receive(Command.class)
                .onMessage(Connect.class, this::onConnect)
                .onMessage(Offer.class, this::onOffer)
                .onMessage(Relax.class, relax -> onRelax())
                .onSignal(PostStop.class, stop -> onPostStop())
                .build();
    }

    private Behavior<Command> onConnect(Connect connect) {
        neighbours.addAll(connect.neighbours());
        // Akka orders messages per sender only, so a neighbour's offer may have come first.
        if (distance != null) {
            relaxSoon();
        }
        return handled();
    }

    private Behavior<Command> onOffer(Offer offer) {
        if (distance == null || offer.distance().compareTo(distance) < 0) {
            distance = offer.distance();
            relaxSoon();
        }
        return handled();
    }

    /** Passing on each improvement at once would send many offers that the next in the mailbox beats. */
    private void relaxSoon() {
        if (!relaxPending) {
            relaxPending = true;
            self.tell(new Relax());
        }
    }

    private Behavior<Command> onRelax() {
        relaxPending = false;
        BigDecimal own = Objects.requireNonNull(distance);
        for (Neighbour neighbour : neighbours) {
            neighbour.vertex().tell(new Offer(own.add(neighbour.weight())));
        }
        return handled();
    }

    private Behavior<Command> onPostStop() {
        host.tell(new Report(number, distance, messages, lastMessage));
        return Behaviors.same();
    }

    private Behavior<Command> handled() {
        messages++;
        lastMessage = Instant.now();
        return Behaviors.same();
    }
}
