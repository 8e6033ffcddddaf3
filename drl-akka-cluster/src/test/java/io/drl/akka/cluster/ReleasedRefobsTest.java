package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ExtendedActorSystem;
import akka.serialization.Serialization$;
import akka.serialization.jackson.JacksonObjectMapperProvider;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.drl.akka.Refob;
import io.drl.akka.internal.actor.OpenRefob;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.released.Releases;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A refob's text may lie in a journal for years. */
class ReleasedRefobsTest extends ClusterScenario {
    /** Stands for the address of a node of the test's own, since reading a refob may contact its node. */
    private static final String NODE = "NODE";

    @Test
    void storedTextReadsToTheSameRefob() {
        List<String> samples = RefobResolverTest.forms()
                .map(form -> ((String) form.get()[0]).formatted(NODE))
                .toList();
        String node = String.valueOf(address(1));

        Releases.OF_MODULE.assertReadAlike(
                "refobs", samples, text -> read(text.replace(NODE, node)).replace(node, NODE));
    }

    private String read(String text) {
        RefobResolver resolver = RefobResolver.get(cluster.system(0));
        Refob<?> refob = resolver.resolveRefob(text);
        // Only the text shows the node's uid.
        assertThat(resolver.toSerializationFormat(refob)).isEqualTo(text);
        assertThat(resolver.toSerializationFormat(fromJson(text))).isEqualTo(text);
        return kind(refob) + " " + refob.path().toSerializationFormat();
    }

    private Refob<?> fromJson(String text) {
        ExtendedActorSystem system = (ExtendedActorSystem) cluster.system(0).classicSystem();
        ObjectMapper mapper = JacksonObjectMapperProvider.get(system).getOrCreate("jackson-json", Optional.empty());
        return Serialization$.MODULE$.withTransportInformation(
                system, () -> mapper.convertValue(new TextNode(text), Refob.class));
    }

    private static String kind(Refob<?> refob) {
        if (refob instanceof Target<?> target) {
            return (target.isReceptionist() ? "exposed " : "tracked ") + (target.isRoot() ? "root" : "actor");
        } else if (refob instanceof OpenRefob.Reply<?> reply) {
            return "reply to " + kind(reply.asker()) + " "
                    + reply.asker().path().toSerializationFormat() + " through";
        }
        return refob instanceof OpenRefob.Root<?> ? "open root" : "external";
    }
}
