package io.drl.akka.internal.races;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.settings.Settings;

/** A world with no actor system, no clock and no thread of its own. */
public final class StubHost implements Host {
    private static final Settings SETTINGS = Settings.from(
            ConfigFactory.parseString("drl.mode = collect").withFallback(ConfigFactory.defaultReference()));

    private StubHost() {}

    /** A node whose dirty actors stay in its queue. */
    public static LocalNode node() {
        LocalNode node = new LocalNode(new StubHost(), SETTINGS);
        node.dirty().listen(() -> {});
        return node;
    }

    @Override
    public ActorSystem<?> system() {
        throw new UnsupportedOperationException();
    }

    @Override
    public long nanoTime() {
        return 0;
    }

    @Override
    public Thread start(String job, Runnable loop) {
        throw new UnsupportedOperationException();
    }
}
