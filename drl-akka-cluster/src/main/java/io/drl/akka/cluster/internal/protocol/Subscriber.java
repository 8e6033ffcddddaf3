package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.LinkedHashSet;
import java.util.Set;

/** The taking half of the snapshot exchange: asks other nodes about the actors that alone keep local ones. */
final class Subscriber {
    private final Host host;
    private final Set<ActorName> subscribed = new LinkedHashSet<>();
    private final Set<ActorName> followed = new LinkedHashSet<>();

    /** Remote owners with refobs that they have not acknowledged, in this interval and in the one before. */
    private Set<Silence> silent = new LinkedHashSet<>();

    private Set<Silence> longSilent = new LinkedHashSet<>();

    private record Silence(ActorName owner, ActorName local) {}

    Subscriber(Host host) {
        this.host = host;
    }

    /** Notes that a local actor lists a remote owner, whose end we may have to hear of. */
    void listed(ActorName local, Snapshot.Listed listed) {
        ActorName owner = listed.owner();
        if (!listed.unreleased() || owner.isStopped() || host.origin(owner) != null) {
            return;
        }
        if (owner.isRoot()) {
            follow(owner);
        } else if (listed.token() == Snapshot.NO_TOKEN) {
            silent.add(new Silence(owner, local));
        }
    }

    private void follow(ActorName actor) {
        if (followed.add(actor)) {
            host.send(host.home(actor), new NodeMessage.Follow(actor));
        }
    }

    /** Subscribes to the actors that the shard has come to want. */
    void ask() {
        for (ActorName actor : host.shard().interest().takeWanted()) {
            if (!actor.isStopped()) {
                subscribed.add(actor);
                host.send(host.home(actor), new NodeMessage.Subscribe(actor));
            }
        }
    }

    void report(Snapshot snapshot) {
        // A gap here is a change from before we subscribed again. The whole snapshot is behind it.
        if (subscribed.contains(snapshot.actor())) {
            host.shard().apply(snapshot);
        }
    }

    void stopped(ActorName actor, boolean collected) {
        subscribed.remove(actor);
        followed.remove(actor);
        host.markStopped(actor, collected);
        host.shard().stopped(actor);
    }

    void tidy() {
        // What is wanted for the sake of an actor that is dropped now must be dropped with it.
        ask();
        host.shard().interest().drop(subscribed::contains).forEach(this::unsubscribe);
        longSilent.forEach(silence -> host.shard().interest().wantIfSilent(silence.owner(), silence.local()));
        longSilent = silent;
        silent = new LinkedHashSet<>();
    }

    boolean needsTidying() {
        return host.shard().interest().hasWaned() || !silent.isEmpty() || !longSilent.isEmpty();
    }

    void shardReplaced() {
        new LinkedHashSet<>(subscribed).forEach(this::unsubscribe);
    }

    private void unsubscribe(ActorName actor) {
        subscribed.remove(actor);
        host.send(host.home(actor), new NodeMessage.Unsubscribe(actor));
    }

    void removed(NodeId node) {
        followed.removeIf(actor -> host.home(actor).equals(node));
        for (ActorName actor : new LinkedHashSet<>(subscribed)) {
            if (host.home(actor).equals(node)) {
                subscribed.remove(actor);
                host.shard().forget(actor);
            }
        }
    }

    /** How many remote actors we hear of. */
    int size() {
        return subscribed.size() + followed.size();
    }
}
