package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.internal.adapter.PropsAdapter;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Objects;

/**
 * An unmanaged actor, {@code /system/drl}, whose children any thread may spawn. A cell adds children by
 * compare-and-set, which is how {@code ActorSystem.actorOf} works. Unlike there, the child's mailbox exists at once.
 */
public final class OutsideSpawner {
    private final ActorCell cell;

    public OutsideSpawner(ActorSystem<?> system) {
        ActorCell guardian =
                Objects.requireNonNull(Refs.cellOf(Refs.provider(system).systemGuardian()));
        cell = Objects.requireNonNull(
                Refs.cellOf(guardian.actorOf(PropsAdapter.apply(Behaviors::empty, Props.empty(), true), "drl")));
    }

    public ActorRef ref() {
        return cell.self();
    }

    public <T> ActorRef spawn(Behavior<T> behavior, Props props) {
        return cell.actorOf(Spawns.classic(behavior, props));
    }
}
