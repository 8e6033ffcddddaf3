package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Shard;
import java.util.ArrayList;
import java.util.List;

/** The host of one link, which notes what it is asked to do. */
class RecordingHost implements Host {
    static final NodeId SELF = new NodeId("self", 1);
    static final NodeId PEER = new NodeId("peer", 2);
    static final NodeId THIRD = new NodeId("third", 3);

    final ActorName relay = new Name(SELF, true);
    final List<NodeMessage> sent = new ArrayList<>();
    final List<NodeMessage.Post> posted = new ArrayList<>();
    final List<List<Object>> countedAsLost = new ArrayList<>();
    boolean stalled;

    /** An actor on some node. */
    static class Name extends ActorName {
        private final NodeId home;
        private final boolean root;

        Name(NodeId home, boolean root) {
            super(0);
            this.home = home;
            this.root = root;
        }

        @Override
        public boolean isRoot() {
            return root;
        }

        @Override
        public boolean isRemote() {
            return !home.equals(SELF);
        }

        @Override
        public boolean isStopped() {
            return false;
        }
    }

    static ActorName actorOn(NodeId home) {
        return new Name(home, false);
    }

    @Override
    public NodeId self() {
        return SELF;
    }

    @Override
    public NodeId home(ActorName name) {
        return ((Name) name).home;
    }

    @Override
    public ActorName relay(NodeId origin, NodeId home) {
        return relay;
    }

    @Override
    public void send(NodeId to, NodeMessage message) {
        sent.add(message);
    }

    @Override
    public void post(ActorName target, Control control) {
        posted.add(new NodeMessage.Post(target, control));
    }

    @Override
    public boolean isStalled(NodeId node) {
        return stalled;
    }

    @Override
    public void countLost(ActorName recipient, ActorName counter, long messages) {
        countedAsLost.add(List.of(recipient, counter, messages));
    }

    @Override
    public Shard shard() {
        throw new UnsupportedOperationException();
    }

    @Override
    public NodeId origin(ActorName name) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void markStopped(ActorName remote, boolean collected) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean wasCollected(ActorName local) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void fenced(NodeId node) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void markLost(NodeId node) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean hasGreeted(NodeId node) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<ActorName> freeze(List<NodeMessage.Member> members, List<NodeMessage.Member> spared) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void thaw(List<ActorName> actors) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void flag(List<ActorName> frozen) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void selfDestruct(List<ActorName> flagged) {
        flagged.forEach(this::selfDestruct);
    }

    private void selfDestruct(ActorName local) {
        throw new UnsupportedOperationException();
    }
}
