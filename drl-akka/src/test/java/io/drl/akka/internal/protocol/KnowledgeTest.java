package io.drl.akka.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KnowledgeTest {
    private final List<Control> posted = new ArrayList<>();
    private final Outbox outbox = (target, control) -> posted.add(control);
    private final Name clientName = new Name(1);
    private final Name serverName = new Name(2);
    private final Knowledge client = new Knowledge(clientName);
    private final Knowledge server = new Knowledge(serverName);

    @Test
    void aRepeatedReplyToCostsNoControlAndNoLastingEntry() {
        client.activate(serverName);
        server.grant(clientName);
        request();
        client.snapshot(true, false, outbox);
        server.snapshot(true, false, outbox);
        client.apply(posted.get(1));
        posted.clear();
        int entries = client.size() + server.size();

        for (int i = 1; i <= 1_000_000; i++) {
            request();
            if (i % 1000 == 0) {
                assertThat(client.snapshot(true, false, outbox).listed()).hasSize(1);
                assertThat(server.snapshot(true, false, outbox).held()).hasSize(1);
            }
        }
        assertThat(posted).isEmpty();
        assertThat(client.size() + server.size()).isEqualTo(entries);

        server.sendRelease(clientName, outbox);
        assertThat(posted).hasSize(1);
        client.apply(posted.get(0));
        assertThat(client.isSimpleGarbage()).isTrue();
    }

    private void request() {
        client.send(serverName);
        client.create(serverName, clientName);
        server.receive(clientName);
        server.activate(clientName);
        server.send(clientName);
        client.receive(serverName);
    }

    @Test
    void aMissingRefobWaitsForTheFuturesThatWereOutstanding() {
        client.activate(serverName);
        assertThat(client.sweep(1, from -> 0, outbox)).isZero();
        // The first future hands it to a second.
        client.seen(serverName);
        assertThat(client.sweep(2, from -> 1, outbox)).isZero();
        // A third began after it was missed, and cannot have it.
        assertThat(client.sweep(3, from -> 2, outbox)).isOne();
        assertThat(client.holds(serverName)).isFalse();
    }

    @Test
    void aRefobThatOnlyAnAnchorKeepsCannotBeUsed() {
        client.activate(serverName);
        client.anchor(serverName);
        client.sendRelease(serverName, outbox);

        assertThat(client.send(serverName)).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> client.create(new Name(3), serverName));
        assertThat(posted).isEmpty();

        client.unanchor(serverName, outbox);
        assertThat(posted).containsExactly(new Control.Release(clientName, 1, 0));
    }

    @Test
    void nobodyAccountsForRefobsToARoot() {
        Name root = new Name(3, true);
        client.activate(root);
        client.send(root);
        client.create(serverName, root);
        assertThat(client.snapshot(true, true, outbox).held()).isEmpty();
        client.stop(outbox);
        assertThat(posted).isEmpty();
    }
}
