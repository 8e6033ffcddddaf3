package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.protocol.sim.SimActor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** One node's name objects. A local actor is its own name. */
final class Names {
    private final SimNode node;
    private final Map<SimActor, Remote> remotes = new HashMap<>();
    private final Map<List<SimNode>, Relay> relays = new HashMap<>();
    final Set<SimNode> lost = new HashSet<>();

    Names(SimNode node) {
        this.node = node;
    }

    /** An actor of another node. */
    final class Remote extends ActorName {
        final SimActor actor;
        final SimNode home;
        boolean stopped;

        private Remote(SimActor actor) {
            super(1000 + remotes.size());
            this.actor = actor;
            this.home = node.cluster.home(actor);
        }

        @Override
        public boolean isRoot() {
            return actor.isRoot();
        }

        @Override
        public boolean isRemote() {
            return true;
        }

        @Override
        public boolean isStopped() {
            return stopped || isLost();
        }

        @Override
        public boolean isLost() {
            return lost.contains(home) && !isKept(home);
        }

        @Override
        public String toString() {
            return actor + "@" + home;
        }
    }

    /** The owner of the refobs on their way from one node to another. */
    final class Relay extends ActorName {
        final SimNode origin;
        final SimNode home;

        private Relay(SimNode origin, SimNode home) {
            super(-1 - relays.size());
            this.origin = origin;
            this.home = home;
        }

        @Override
        public boolean isRoot() {
            return true;
        }

        @Override
        public boolean isRemote() {
            return home != node;
        }

        @Override
        public boolean isStopped() {
            return isLost();
        }

        @Override
        public boolean isLost() {
            return (lost.contains(origin) || lost.contains(home)) && !isKept(home);
        }

        @Override
        public String toString() {
            return origin + ">" + home;
        }
    }

    /** Whether a removed node may have stored what it held, so that its owners are not written off. */
    private boolean isKept(SimNode removed) {
        return node.cluster.storesReferences && lost.contains(removed);
    }

    static SimActor actor(ActorName name) {
        return name instanceof Remote remote ? remote.actor : (SimActor) name;
    }

    ActorName of(SimActor actor) {
        return actor.node == node.index ? actor : remotes.computeIfAbsent(actor, Remote::new);
    }

    List<ActorName> of(List<SimActor> actors) {
        return map(actors, this::of);
    }

    ActorName relay(SimNode origin, SimNode home) {
        return relays.computeIfAbsent(List.of(origin, home), key -> new Relay(origin, home));
    }

    /** Another node's message, in this one's names. */
    NodeMessage read(NodeMessage message) {
        if (message instanceof NodeMessage.Post post) {
            return new NodeMessage.Post(own(post.target()), control(post.control()));
        } else if (message instanceof NodeMessage.Subscribe subscribe) {
            return new NodeMessage.Subscribe(own(subscribe.actor()));
        } else if (message instanceof NodeMessage.Unsubscribe unsubscribe) {
            return new NodeMessage.Unsubscribe(own(unsubscribe.actor()));
        } else if (message instanceof NodeMessage.Follow follow) {
            return new NodeMessage.Follow(own(follow.actor()));
        } else if (message instanceof NodeMessage.Report report) {
            return new NodeMessage.Report(snapshot(report.snapshot()));
        } else if (message instanceof NodeMessage.Stopped stopped) {
            return new NodeMessage.Stopped(own(stopped.actor()), stopped.collected());
        } else if (message instanceof NodeMessage.Condemn condemn) {
            return new NodeMessage.Condemn(condemn.verdict(), members(condemn.members()));
        } else if (message instanceof NodeMessage.Propose propose) {
            return new NodeMessage.Propose(
                    propose.verdict(), propose.voters(), members(propose.members()), members(propose.spared()));
        } else if (message instanceof NodeMessage.Lost loss) {
            return new NodeMessage.Lost(
                    own(loss.recipient()), own(loss.counter()), loss.letters(), copies(loss.carried()));
        }
        return message;
    }

    private List<NodeMessage.Member> members(List<NodeMessage.Member> theirs) {
        return map(theirs, member -> new NodeMessage.Member(own(member.actor()), member.version()));
    }

    private ActorName own(ActorName name) {
        if (name == null || name == ActorName.OUTSIDE) {
            return name;
        }
        return name instanceof Relay relay ? relay(relay.origin, relay.home) : of(actor(name));
    }

    private Control control(Control control) {
        if (control instanceof Control.Info info) {
            return new Control.Info(own(info.owner()), info.token(), copies(info.created()));
        } else if (control instanceof Control.Grant) {
            return new Control.Grant(own(control.owner()));
        }
        Control.Release release = (Control.Release) control;
        return new Control.Release(own(release.owner()), release.copies(), release.sent());
    }

    private List<Control.Created> copies(List<Control.Created> all) {
        return map(all, created -> new Control.Created(own(created.owner()), created.copies()));
    }

    private Snapshot snapshot(Snapshot theirs) {
        return new Snapshot(
                own(theirs.actor()),
                theirs.version(),
                theirs.whole(),
                theirs.blocked(),
                map(theirs.held(), held -> new Snapshot.Held(own(held.target()), held.token(), held.sent())),
                map(
                        theirs.listed(),
                        listed -> new Snapshot.Listed(
                                own(listed.owner()),
                                listed.unreleased(),
                                listed.token(),
                                listed.received(),
                                listed.watched())));
    }

    private static <A, B> List<B> map(List<A> all, Function<A, B> function) {
        List<B> mapped = new ArrayList<>(all.size());
        for (A each : all) {
            mapped.add(function.apply(each));
        }
        return mapped;
    }
}
