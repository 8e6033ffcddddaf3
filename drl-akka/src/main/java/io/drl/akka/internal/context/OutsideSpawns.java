package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.bridge.Forwarders;
import io.drl.akka.internal.bridge.OutsideSpawner;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lookup.ClassScan;
import io.drl.akka.internal.lookup.Finding;
import io.drl.akka.internal.metrics.CollectedPaths;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.settings.Mode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code DRL.spawn}. Any thread may use it. */
public final class OutsideSpawns {
    private final Services services;
    private volatile @Nullable OutsideSpawner spawner;

    public OutsideSpawns(Services services) {
        this.services = services;
    }

    public <U> akka.actor.typed.ActorRef<U> spawn(Behavior<U> behavior, Props props) {
        OutsideSpawner parent = spawner();
        if (services.node().settings().mode() == Mode.OFF || services.needsAkkaContext(behavior)) {
            return Refs.typed(parent.spawn(behavior, props));
        }
        LeasedActor<U> actor = services.guards().newActor();

        ManagedActor state = new ManagedActor(services, actor, new Knowledge(actor), null);
        state.pathHash = CollectedPaths.hash(parent.ref().path());
        state.manageAll();
        services.leasing().sites().noteSpawn(null, () -> BehaviorNames.origin(behavior));
        actor.routes = Forwarders.isRouter(behavior);
        try {
            actor.bind(parent.spawn(new Spawned<>(state, behavior), props));
            services.node().counters().guards.increment();
            keepWhileFindable(state);
            return Objects.requireNonNull(actor.lease(actor.ref(), () -> "DRL.spawn"));
        } finally {
            actor.unpin();
        }
    }

    /** The parent is unmanaged and never ends, so a pin takes the place of its hold on a child that a path may find. */
    private void keepWhileFindable(ManagedActor state) {
        ClassScan scan = services.leasing().scan();
        if (scan.isDone()) {
            keepIfFindable(state, scan.pathUse());
            return;
        }
        Pin pin = new Pin(Pin.Kind.FINDABLE, "until the class files have been read for look-ups", null);
        Pins.begin(state, pin);
        scan.whenDone(() -> {
            keepIfFindable(state, scan.pathUse());
            Pins.cancel(state.actor(), pin);
        });
    }

    private static void keepIfFindable(ManagedActor state, @Nullable Finding use) {
        if (use != null && use.extent() == Finding.Extent.ALL) {
            String reason = "since " + use.className() + " uses " + use.call();
            Pins.begin(state, new Pin(Pin.Kind.FINDABLE, reason + LookUps.IGNORE, null));
        }
    }

    private OutsideSpawner spawner() {
        OutsideSpawner made = spawner;
        return made != null ? made : makeSpawner();
    }

    private synchronized OutsideSpawner makeSpawner() {
        OutsideSpawner made = spawner;
        if (made == null) {
            made = new OutsideSpawner(services.node().system());
            spawner = made;
        }
        return made;
    }
}
