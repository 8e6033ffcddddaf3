package io.drl.akka.cluster.internal.membership;

import io.drl.akka.internal.protocol.ActorName;
import java.util.Objects;

/** The owner of the refobs on their way from one node to another. It is lost with either. */
public final class Relay extends ActorName {
    private final Peer origin;
    private final Peer home;

    Relay(Peer origin, Peer home) {
        super(Objects.hash(origin.id(), home.id()));
        this.origin = origin;
        this.home = home;
    }

    public Peer origin() {
        return origin;
    }

    public Peer home() {
        return home;
    }

    @Override
    public boolean isRoot() {
        return true;
    }

    @Override
    public boolean isRemote() {
        return !home.isSelf();
    }

    @Override
    public boolean isStopped() {
        return isLost();
    }

    @Override
    public boolean isLost() {
        return (origin.isLost() || home.isLost()) && !home.isKept();
    }

    @Override
    public String toString() {
        return "messages on their way from " + origin.id().address() + " to "
                + home.id().address();
    }
}
