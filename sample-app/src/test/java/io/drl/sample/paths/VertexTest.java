package io.drl.sample.paths;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.TEN;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.drl.akka.Refob;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class VertexTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ActorTestKit kit = ActorTestKit.create();

    @AfterEach
    void shutDown() {
        kit.shutdownTestKit();
    }

    @Test
    void passesOnADistanceThatCameBeforeTheNeighbour() {
        TestProbe<Vertex.Report> host = kit.createTestProbe();
        TestProbe<Vertex.Command> early = kit.createTestProbe();
        TestProbe<Vertex.Command> late = kit.createTestProbe();
        ActorRef<Vertex.Command> vertex = kit.spawn(Vertex.create(0, Refob.external(host.getRef())));
        // The early neighbour shows that the offer is spent, so only Connect can set off what the late one gets.
        vertex.tell(connectTo(early));
        vertex.tell(new Vertex.Offer(TEN));
        early.expectMessage(PATIENCE, new Vertex.Offer(new BigDecimal(11)));

        vertex.tell(connectTo(late));

        late.expectMessage(PATIENCE, new Vertex.Offer(new BigDecimal(11)));
    }

    private static Vertex.Connect connectTo(TestProbe<Vertex.Command> neighbour) {
        return new Vertex.Connect(List.of(new Vertex.Neighbour(Refob.external(neighbour.getRef()), ONE)));
    }
}
