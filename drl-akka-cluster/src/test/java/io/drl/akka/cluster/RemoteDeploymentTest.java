package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import akka.ConfigurationException;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Akka Typed refuses to deploy a child on another node, and a managed parent must hear the same. */
class RemoteDeploymentTest {
    @Test
    void itFailsAsOnPlainAkka() {
        try (TestCluster cluster = new TestCluster(1, "")) {
            String other = cluster.cluster(0).selfAddress().toString();
            ActorTestKit kit =
                    cluster.kit(cluster.join("akka.actor.deployment.\"/parent/*\".remote = \"" + other + "\""));
            Behavior<Object> plain = Behaviors.ignore();
            Behavior<Object> managed = DRL.setup(plain);

            Throwable expected = failureOf(kit, false, parent -> parent.spawn(plain, "child"));

            assertThat(expected).isInstanceOf(ConfigurationException.class).hasMessageContaining("not allowed");
            assertThat(new Throwable[] {
                        failureOf(kit, true, parent -> parent.spawn(managed, "child")),
                        failureOf(kit, true, parent -> parent.spawnAnonymous(managed)),
                        failureOf(kit, true, parent -> DRL.context(parent).spawn(managed, "child")),
                        failureOf(kit, true, parent -> DRL.context(parent).spawnAnonymous(managed))
                    })
                    .allSatisfy(failure -> assertThat(failure)
                            .hasSameClassAs(expected)
                            .hasMessage(expected.getMessage())
                            .hasCauseExactlyInstanceOf(expected.getCause().getClass()));
        }
    }

    private static Throwable failureOf(ActorTestKit kit, boolean managed, Consumer<ActorContext<Object>> spawn) {
        TestProbe<Throwable> probe = kit.createTestProbe();
        ActorRef<Throwable> replyTo = probe.ref();
        Behavior<Object> parent = Behaviors.setup(context -> {
            Throwable failure = catchThrowable(() -> spawn.accept(context));
            replyTo.tell(failure == null ? new AssertionError("the child was spawned") : failure);
            return Behaviors.ignore();
        });
        ActorRef<Object> running = kit.spawn(managed ? DRL.setup(parent) : parent, "parent");
        Throwable failure = probe.receiveMessage();
        kit.stop(running);
        return failure;
    }
}
