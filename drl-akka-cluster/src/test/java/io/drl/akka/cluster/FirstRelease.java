package io.drl.akka.cluster;

import akka.actor.ActorRefProvider;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.cluster.internal.membership.Greetings;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.node.Collector;
import java.lang.reflect.Field;

/** Makes a node that looks to others like one of release 0.1.0: it counts no leases, and neither greets nor answers. */
final class FirstRelease {
    private FirstRelease() {}

    static ActorTestKit node(Config common) {
        ActorTestKit kit = ActorTestKit.create(
                TestCluster.NAME,
                ConfigFactory.load(ConfigFactory.parseString("akka.remote.artery.advanced.instruments = []")
                        .withFallback(common)));
        ActorRefProvider provider = Refs.provider(kit.system());
        try {
            Object greetings = greetings(kit);
            field(greetings, "listener").set(greetings, null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
        provider.unregisterTempActor(provider.tempContainer().path().child("drl-greeting"));
        return kit;
    }

    /** Has such a node greet after all, as if the network had lost its greetings so far. */
    static void greet(ActorTestKit kit) throws ReflectiveOperationException {
        greetings(kit).listen(Greetings.Role.WITHOUT_LEASES);
        Collector.of(kit.system()).aggregator().execute(() -> {});
    }

    private static Greetings greetings(ActorTestKit kit) throws ReflectiveOperationException {
        Object peers = Collector.of(kit.system()).peers();
        return (Greetings) field(peers, "greetings").get(peers);
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
