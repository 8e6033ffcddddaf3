package io.drl.akka.cluster;

import akka.actor.BootstrapSetup;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;

/** A class path on which the cluster module's settings and service are not found, as with only {@code drl-akka}. */
final class CoreOnly extends ClassLoader {
    private static final String MODULE = RefobResolver.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();

    private CoreOnly() {
        super(CoreOnly.class.getClassLoader());
    }

    /** A node for {@link TestCluster#join(java.util.function.Function)}. */
    static ActorTestKit node(Config common) {
        ClassLoader loader = new CoreOnly();
        Config config = ConfigFactory.load(loader, common.withoutPath("akka.actor.serializers.drl"));
        return ActorTestKit.create(ActorSystem.create(
                Behaviors.empty(),
                TestCluster.NAME,
                BootstrapSetup.create(config).withClassloader(loader)));
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return Collections.enumeration(Collections.list(super.getResources(name)).stream()
                .filter(url -> !url.getPath().contains(MODULE))
                .toList());
    }
}
