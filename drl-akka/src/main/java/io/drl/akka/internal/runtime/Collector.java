package io.drl.akka.internal.runtime;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;

/** The name by which configurations know the collector. */
public final class Collector implements Extension {
    private Collector() {}

    /** Named in {@code reference.conf}, so that a wrong setting fails the system's start. */
    public static final class Id extends ExtensionId<Collector> {
        private static final Id INSTANCE = new Id();

        public static Id getInstance() {
            return INSTANCE;
        }

        @Override
        public Collector createExtension(ActorSystem<?> system) {
            io.drl.akka.internal.node.Collector.of(system);
            return new Collector();
        }
    }
}
