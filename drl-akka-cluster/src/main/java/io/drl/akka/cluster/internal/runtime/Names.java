package io.drl.akka.cluster.internal.runtime;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.runtime.LocalActor;
import io.drl.akka.internal.runtime.Target;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one name object per actor, as the protocol needs. That goes for local actors too: a refob in a payload and its
 * token beside it must give the same object, even if the actor stops between the two. Any thread may use it.
 */
final class Names implements Naming {
    private static final String GUARDIAN = "/user";

    private final ClusterNode node;
    private final Interner<WireName.Actor, Target<?>> actors = new Interner<>();

    Names(ClusterNode node) {
        this.node = node;
    }

    /** A path without its address, and with its uid. */
    static String relative(ActorPath path) {
        int uid = Refs.uid(path);
        return uid == 0 ? path.toStringWithoutAddress() : path.toStringWithoutAddress() + "#" + uid;
    }

    @Override
    public WireName toWire(ActorName name) {
        if (name instanceof Target<?> target) {
            return toWire(target);
        }
        return name instanceof Relay relay
                ? new WireName.Relay(relay.origin().id(), relay.home().id())
                : new WireName.Outside();
    }

    WireName.Actor toWire(Target<?> target) {
        if (target instanceof RemoteActor<?> remote) {
            return remote.wireName();
        }
        if (target.collector() != node.collector()) {
            throw new IllegalArgumentException("DRL: " + target + " belongs to another actor system in this JVM, and"
                    + " cannot cross nodes from this one. Resolve the root's ActorRef in this system for Refob.root.");
        }
        return new WireName.Actor(node.self(), relative(target.path()), target.isRoot());
    }

    @Override
    public ActorName fromWire(WireName name) {
        if (name instanceof WireName.Actor actor) {
            return actor(actor);
        }
        return name instanceof WireName.Relay relay ? node.relay(relay.origin(), relay.home()) : ActorName.OUTSIDE;
    }

    Target<?> actor(WireName.Actor name) {
        Target<?> target = actorUnlessRefused(name);
        return target != null ? target : new Unaccounted.Departed<>(node.collector(), resolve(name.path()), true);
    }

    /** Null if the name claims a root where this node has an actor that is none. */
    @Nullable
    Target<?> actorUnlessRefused(WireName.Actor name) {
        try {
            return find(name);
        } catch (IllegalArgumentException notARoot) {
            return null;
        }
    }

    /** The root behind a reference that {@code Refob.root} was given, in the node now at its address. */
    @SuppressWarnings("unchecked")
    <T> Target<T> root(ActorRef ref) {
        NodeId home = Refs.isLocal(ref)
                ? node.self()
                : node.membership().nodeAt(ref.path().address());
        return (Target<T>) find(new WireName.Actor(home, relative(ref.path()), true));
    }

    ActorRef resolve(String relativePath) {
        return Refs.resolve(node.collector().system(), node.self().address() + relativePath);
    }

    private Target<?> find(WireName.Actor name) {
        Target<?> known = actors.get(name);
        if (known != null) {
            return known;
        }
        if (!name.home().equals(node.self())) {
            Peer home = node.peer(name.home());
            home.named();
            return actors.intern(name, new RemoteActor<>(home, name));
        }
        Target<?> local = local(name);
        // Without a uid, a path may come to mean another actor.
        return name.path().contains("#") || name.path().equals(GUARDIAN) ? actors.intern(name, local) : local;
    }

    private Target<?> local(WireName.Actor name) {
        ActorRef real = resolve(name.path());
        // Asked first, because an actor counts as terminated before its PostStop, and may yet send from there.
        Target<?> target = name.root() ? node.collector().roots().known(real) : LocalActor.of(real);
        if (target == null && name.root() && !Refs.isTerminated(real)) {
            target = node.collector().roots().find(real);
        }
        return target != null ? target : new Unaccounted.Departed<>(node.collector(), real, name.root());
    }
}
