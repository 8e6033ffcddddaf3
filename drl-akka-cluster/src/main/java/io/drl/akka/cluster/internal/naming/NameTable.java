package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.lending.Borrowing;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.ActorName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one name object per actor, as the protocol needs. That goes for local actors too: a refob in a payload and its
 * token beside it must give the same object, even if the actor stops between the two. Any thread may use it.
 */
public final class NameTable implements Naming {
    private static final String GUARDIAN = "/user";

    private final Collector collector;
    private final KnownPeers peers;
    private final NameEncoder encoder;
    private final RemoteActor.Delivery delivery;
    private final Borrowing borrowing;
    private final Interner<WireName.Actor, Target<?>> actors = new Interner<>();

    public NameTable(
            Collector collector,
            KnownPeers peers,
            NameEncoder encoder,
            RemoteActor.Delivery delivery,
            Borrowing borrowing) {
        this.borrowing = borrowing;
        this.collector = collector;
        this.peers = peers;
        this.encoder = encoder;
        this.delivery = delivery;
    }

    @Override
    public WireName toWire(ActorName name) {
        return encoder.toWire(name);
    }

    @Override
    public ActorName fromWire(WireName name) {
        if (name instanceof WireName.Actor actor) {
            return actor(actor);
        }
        return name instanceof WireName.Relay relay ? peers.relay(relay.origin(), relay.home()) : ActorName.OUTSIDE;
    }

    public Target<?> actor(WireName.Actor name) {
        Target<?> target = actorUnlessRefused(name);
        return target != null ? target : new StoppedActor<>(collector.node(), resolve(name.path()), true);
    }

    /** Null if the name claims a root where this node has an actor that is none. */
    public @Nullable Target<?> actorUnlessRefused(WireName.Actor name) {
        try {
            return find(name);
        } catch (IllegalArgumentException notARoot) {
            return null;
        }
    }

    public ActorRef resolve(String relativePath) {
        return Refs.resolve(collector.system(), peers.self().address() + relativePath);
    }

    /** Throws {@link IllegalArgumentException} if the name claims a root where this node has an actor that is none. */
    Target<?> find(WireName.Actor name) {
        Target<?> known = actors.get(name);
        if (known != null) {
            return known;
        }
        if (!name.home().equals(peers.self())) {
            Peer home = peers.get(name.home());
            home.named();
            return actors.intern(name, new RemoteActor<>(collector.node(), delivery, borrowing, home, name));
        }
        Target<?> local = local(name);
        // Without a uid, a path may come to mean another actor.
        return name.path().contains("#") || name.path().equals(GUARDIAN) ? actors.intern(name, local) : local;
    }

    private Target<?> local(WireName.Actor name) {
        ActorRef real = resolve(name.path());
        // Asked first, because an actor counts as terminated before its PostStop, and may yet send from there.
        Target<?> target = name.root() ? collector.roots().known(real) : LocalActor.of(real);
        if (target == null && name.root() && !Refs.isTerminated(real)) {
            target = collector.roots().find(real);
        }
        return target != null ? target : new StoppedActor<>(collector.node(), real, name.root());
    }
}
