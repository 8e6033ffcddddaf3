package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import akka.actor.Identify;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Systems;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text forms of version 1. A later release must read them, so a failure here calls for a new version. */
class RefobResolverTest extends ClusterScenario {
    static Stream<Arguments> forms() {
        return Stream.of(
                Arguments.of("1a -7 %1$s/user/a/$b#-12", "/user/a/$b"),
                Arguments.of("1A 9223372036854775807 %1$s/user/out#3", "/user/out"),
                Arguments.of("1r 7 %1$s/user", "/user"),
                Arguments.of("1R 7 %1$s/system/sharding/T/1/a%%20b#5", "/system/sharding/T/1/a%20b"),
                Arguments.of("1o %1$s/user/root#8", "/user/root"),
                Arguments.of("1o %1$s/user/root", "/user/root"),
                Arguments.of("1x %1$s/user/plain#9", "/user/plain"),
                Arguments.of("1q %1$s/temp/ask$a 1a 7 %1$s/user/asker#4", "/temp/ask$a"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormIsReadAndWrittenAsItWas(String form, String path) {
        String text = form.formatted(address(1));

        Refob<Act> refob = resolver(0).resolveRefob(text);

        assertThat(refob.path()).hasToString(address(1) + path);
        assertThat(resolver(0).toSerializationFormat(refob)).isEqualTo(text);
    }

    @Test
    void eachKindOfRefobHasItsForm() {
        String node = uid(0) + " ";
        TestProbe<Act> outsider = cluster.kit(0).createTestProbe();
        in("root0", self -> {
            Refob<Act> child = self.spawn("child");
            assertThat(text(child)).isEqualTo("1a " + node + fullPath(child));
            assertThat(text(self.refob())).isEqualTo("1r " + node + fullPath(self.refob()));
            assertThat(text(root(0))).isEqualTo("1o " + fullPath(self.refob()));

            Refob<Act> external = Refob.external(outsider.ref());
            assertThat(text(external)).isEqualTo("1x " + fullPath(external));
            external.tell(other -> other.keep("child", child));
            assertThat(text(child)).isEqualTo("1A " + node + fullPath(child));

            self.context()
                    .<Act, Act>ask(
                            Act.class,
                            child,
                            Patience.LIMIT,
                            replyTo -> {
                                assertThat(text(replyTo))
                                        .isEqualTo("1q " + fullPath(replyTo) + " " + text(self.refob()));
                                return other -> replyTo.tell(Act.NOTHING);
                            },
                            (answer, failure) -> answer);
        });
        outsider.stop();
    }

    @Test
    void aProbeIsAnsweredWithAFrame() {
        String probe = "1p %d %s %d %s".formatted(uid(0), address(0), uid(1), address(1));

        cluster.system(0)
                .classicSystem()
                .actorSelection(address(1) + "/temp/drl")
                .tell(new Identify(probe), akka.actor.ActorRef.noSender());

        await("the answer").untilAsserted(() -> assertThat(tap(0).senders()).contains(address(1)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1a",
                "%s/user/a#1",
                "2a 7 %s/user/a#1",
                "1z 7 %s/user/a#1",
                "1a 7 %s",
                "1a 9223372036854775808 %s/user/a#1",
                "1a 7 %s/user/a#uid",
                "1a 7 akka://test/user/a#1",
                "1x ",
                "1x no path",
                "1o nonsense",
                "1q nonsense 1a 7 %s/user/a#1",
                "1q %s/temp/a"
            })
    void otherTextIsRefused(String form) {
        String text = form.replace("%s", address(1));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> resolver(0).resolveRefob(text))
                .withMessageContainingAll("DRL: this is no serialized refob", text);
    }

    @Test
    void textKeepsNothingAliveAndGivesNoRightToSend() {
        AtomicReference<String> stored = new AtomicReference<>();
        in("root0", self -> stored.set(text(self.spawnAndKeep("child"))));

        in(
                "root1",
                self -> assertThatIllegalStateException()
                        .isThrownBy(() ->
                                resolver(1).<Act>resolveRefob(stored.get()).tell(Act.NOTHING)));
        logs.expectError("which it does not hold");
        drop("root0", "child");
        assertGo("child");
    }

    @Test
    void aSystemWithoutAClusterHasNoResolver() {
        ActorTestKit local = Systems.start("");
        try {
            assertThatIllegalStateException()
                    .isThrownBy(() -> RefobResolver.get(local.system()))
                    .withMessageContaining("akka.actor.provider = cluster");
        } finally {
            local.shutdownTestKit();
        }
    }

    private long uid(int node) {
        return cluster.cluster(node).selfUniqueAddress().longUid();
    }

    private RefobResolver resolver(int node) {
        return RefobResolver.get(cluster.system(node));
    }

    private String text(Refob<?> refob) {
        return resolver(0).toSerializationFormat(refob);
    }

    private String fullPath(Refob<?> refob) {
        return refob.path().toSerializationFormatWithAddress(cluster.cluster(0).selfAddress());
    }
}
