package io.drl.akka.internal.actor;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.metrics.CollectedPaths;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.Settings;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What every actor of one actor system needs of it. Any thread may use it. */
@Untraced
public final class LocalNode {
    private final Host host;
    private final Settings settings;
    private final Counters counters = new Counters();
    private final CollectedPaths collectedPaths = new CollectedPaths();
    private final DirtyActors dirty = new DirtyActors();
    private final Chores chores = new Chores();
    private final Failures failures = new Failures();
    private final Misuses misuses;
    private final Tracer tracer;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private volatile @Nullable RemoteRoots remoteRoots;
    private volatile Forwarding forwarding = (sender, message, target) -> false;

    /** Names the roots of other nodes. Only a member of a cluster has this. */
    public interface RemoteRoots {
        /** What {@code Refob.root} sends to, for a reference to another node. */
        <T> Target<T> root(ActorRef remote);
    }

    /** Keeps the refobs in messages that go through a region, a proxy or a router. */
    public interface Forwarding {
        /** Keeps the target for the actor that gets this message in the end. False if it cannot. */
        boolean carry(ActorState sender, Object message, Target<?> target);
    }

    public LocalNode(Host host, Settings settings) {
        this.host = host;
        this.settings = settings;
        misuses = new Misuses(settings.mode(), counters);
        tracer = new Tracer(
                List.of(Refob.class, Shell.AKKA_CONTEXT),
                Untraced.class,
                settings.untracedTypes(),
                settings.traceBudget());
    }

    /** Comes before the first actor starts, if at all. */
    public void join(RemoteRoots others) {
        remoteRoots = others;
    }

    /** Comes before the first actor starts. */
    public void forwardThrough(Forwarding transits) {
        forwarding = transits;
    }

    Forwarding forwarding() {
        return forwarding;
    }

    public boolean isInCluster() {
        return remoteRoots != null;
    }

    public <T> Target<T> remoteRoot(ActorRef remote) {
        RemoteRoots others = remoteRoots;
        if (others == null) {
            throw Problems.needsClusterModule(remote.path());
        }
        return others.root(remote);
    }

    public void warnOnce(ActorPath actor, BlindSpot spot, String consequence) {
        if (isFirstWarning(spot.field() + consequence)) {
            Problems.blind(actor, spot, consequence);
        }
    }

    public boolean isFirstWarning(String about) {
        return warned.add(about);
    }

    public Host host() {
        return host;
    }

    public ActorSystem<?> system() {
        return host.system();
    }

    public Settings settings() {
        return settings;
    }

    public Counters counters() {
        return counters;
    }

    public CollectedPaths collectedPaths() {
        return collectedPaths;
    }

    public DirtyActors dirty() {
        return dirty;
    }

    public Chores chores() {
        return chores;
    }

    public Failures failures() {
        return failures;
    }

    public Misuses misuses() {
        return misuses;
    }

    public Tracer tracer() {
        return tracer;
    }
}
