package io.drl.akka.support;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import java.util.HashMap;
import java.util.Map;

/** Actor systems by their settings, so that tests which leave one clean can share it. */
public final class Systems implements AutoCloseable {
    private static final String COMMON = """
            akka.log-dead-letters = off
            akka.actor.testkit.typed.default-timeout = 60 s
            akka.actor.testkit.typed.single-expect-default = 60 s
            akka.actor.testkit.typed.system-shutdown-default = 60 s
            """;

    private final Map<String, ActorTestKit> kits = new HashMap<>();

    /** A system of the caller's own. */
    public static ActorTestKit start(String settings) {
        return ActorTestKit.create("test", ConfigFactory.load(ConfigFactory.parseString(COMMON + settings)));
    }

    ActorTestKit get(String settings) {
        return kits.computeIfAbsent(settings, Systems::start);
    }

    void discard(String settings) {
        kits.remove(settings).system().terminate();
    }

    @Override
    public void close() {
        kits.values().forEach(ActorTestKit::shutdownTestKit);
        kits.clear();
    }
}
