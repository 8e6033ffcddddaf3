package io.drl.console.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.drl.console.attach.Target;
import io.drl.console.mock.MockAgent;
import io.drl.console.mock.NewCollector;
import io.drl.console.mock.OldCollector;
import io.drl.console.watch.Node.Summary;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PollerTest {
    private final NewCollector chat = new NewCollector();
    private final OldCollector shop = new OldCollector();
    private MockAgent agent;
    private Poller poller;

    @BeforeEach
    void attach() throws Exception {
        agent = new MockAgent().with("chat", chat).with("shop", shop);
        poller = new Poller(0, Target.parse(agent.address(), Map.of()));
        poller.firstPoll();
    }

    @AfterEach
    void detach() throws Exception {
        poller.disconnect();
        agent.close();
    }

    @Test
    void callsNoOperationUntilAPageAsksAndThenOnlyThoseOfTheNodesRelease() {
        poller.poll();
        assertThat(chat.calls).isEmpty();
        assertThat(shop.calls).isEmpty();

        await().until(() ->
                poller.nodes().stream().allMatch(node -> node.report().report() != null));
        assertThat(chat.calls).containsExactly("observations", "findings", "groups");
        assertThat(shop.calls).containsExactly("topRetainers", "referenceGraph");
    }

    @Test
    void aNodeThatGoesAwayKeepsItsIdAndItsSamples() throws Exception {
        agent.goAway();
        poller.poll();
        assertThat(poller.summaries()).extracting(Summary::status).containsExactly("gone", "gone");

        agent.comeBack();
        poller.poll();
        assertThat(poller.summaries())
                .extracting(Summary::id, Summary::status, Summary::problem)
                .containsExactly(tuple("0-0", "up", ""), tuple("0-1", "up", ""));
        assertThat(poller.nodes()).allSatisfy(node -> assertThat(node.samples()).hasSize(2));
    }

    @Test
    void followsTheSystemsOfOneJvmAsTheyComeAndGo() throws Exception {
        agent.terminate("chat");
        agent.with("shop,instance=2", new OldCollector());
        poller.poll();

        assertThat(poller.summaries())
                .extracting(Summary::system, Summary::status, Summary::problem)
                .containsExactlyInAnyOrder(
                        tuple("chat", "gone", "its actor system has terminated"),
                        tuple("shop", "up", ""),
                        tuple("shop (2)", "up", ""));
    }
}
