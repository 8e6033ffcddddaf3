package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Systems;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RetainersTest {
    private static final String SHOP = Shop.class.getName();

    private ActorTestKit kit;
    private DRL drl;

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    private ActorRef<String> open(String settings, int sessions, int cartsEach, int pollers, String timerKey) {
        kit = Systems.start(settings);
        drl = DRL.get(kit.system());
        ActorRef<String> shop = kit.spawn(Shop.create(sessions, cartsEach, pollers, timerKey), "shop");
        await("every actor").until(() -> drl.stats().managedActors() == 2 + sessions * (1L + cartsEach) + pollers);
        drl.collectNow();
        return shop;
    }

    @Test
    void aRegistryThatNeverForgetsIsOneFinding() {
        ActorRef<String> shop = open("", 10_000, 0, 0, "");
        await("the report")
                .untilAsserted(() -> assertThat(drl.topRetainers(1).lines())
                        .startsWith(
                                "10,002 managed actors: 1 root, 10,001 kept alive, 0 garbage.",
                                "",
                                "1. 10,000 actors: " + SHOP + "$Registry holds them in " + SHOP + "$Registry.entries",
                                "   10,000 x " + SHOP + "$Session")
                        .anyMatch(line -> line.contains("hop 2: akka://test/user/shop/registry holds"))
                        .endsWith("Not shown: 1 smaller finding, with 1 actor."));
        assertThat(drl.stats().collectedActors()).isZero();
        shop.tell("empty");
        await("the sessions' end").until(() -> drl.stats().collectedActors() == 10_000);
    }

    @Test
    void whatTheEntriesHoldCountsTowardsThemAndTimersGroupWhateverTheirIds() {
        open("", 20, 3, 30, "poll");
        await("the report")
                .untilAsserted(() -> assertThat(drl.topRetainers(5).lines())
                        .containsSubsequence(
                                "1. 80 actors: " + SHOP + "$Registry holds them in " + SHOP + "$Registry.entries",
                                "   20 directly, and 60 through those",
                                "   60 x " + SHOP + "$Cart",
                                "2. 30 actors: " + SHOP + "$Poller has a timer with the key \"*\"",
                                "3. 1 actor: " + SHOP + " holds them in a lambda in " + SHOP));
        assertThatThrownBy(() -> drl.topRetainers(0)).hasMessageContaining("at least 1");
    }

    @Test
    void theGraphOfAHundredThousandActorsHasFiveBoxes() {
        open("", 10_000, 9, 2, "poll");
        await("the graph").untilAsserted(() -> {
            List<String> lines = drl.referenceGraph().lines().toList();
            assertThat(lines).filteredOn(line -> line.contains("fillcolor")).hasSize(5);
            assertThat(lines)
                    .anyMatch(line -> line.startsWith("  n0 [label=\"" + SHOP + "$Cart\\n90,000 actors, held\""))
                    .anyMatch(line -> line.startsWith("  n1 -> n0 [label=\" 90,000\""));
        });
    }

    @Test
    void theGraphTellsRolesApartAndKeepsNamesAsText() {
        ActorRef<String> shop = open("drl.mode = observe", 3, 1, 1, "a\"]; \\N &lt; <b> ");
        shop.tell("empty");
        await("the graph")
                .untilAsserted(() -> assertThat(drl.referenceGraph())
                        .contains(SHOP + "\\n1 root\"", "$Session\\n3 actors, garbage\"", "$Registry\\n1 actor, held\"")
                        .contains("1 actor, with a cause\\nhas a timer with the key \\\"a\\\"]; \\\\N &amp;lt;"));
    }

    @Test
    void aLongChainShowsItsEnds() {
        kit = Systems.start("");
        drl = DRL.get(kit.system());
        kit.spawn(
                DRL.<String>setup(ctx -> {
                    Refob<String> next = ctx.spawn(Behaviors.ignore(), "last");
                    for (int i = 0; i < 5000; i++) {
                        next = ctx.spawnAnonymous(forwarder(next));
                    }
                    return forwarder(next);
                }),
                "chain");
        await("the report").untilAsserted(() -> {
            drl.collectNow();
            assertThat(drl.whyAlive("/user/chain/last").lines())
                    .hasSize(103)
                    .contains("  ... 4,901 more hops ...")
                    .last()
                    .asString()
                    .startsWith("  hop 5001: ");
        });
    }

    private static Behavior<String> forwarder(Refob<String> next) {
        return Behaviors.receiveMessage(message -> {
            next.tell(message);
            return Behaviors.same();
        });
    }
}
