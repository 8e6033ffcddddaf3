package io.drl.akka.internal.bridge;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.ActorRefWithCell;
import akka.actor.Cell;
import akka.actor.InternalActorRef;
import akka.actor.LocalRef;
import akka.actor.SerializedActorRef;
import akka.actor.typed.internal.adapter.ActorRefAdapter;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Unwatch;
import akka.dispatch.sysmsg.Watch;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.collection.Iterator$;
import scala.collection.immutable.Iterable;
import scala.collection.immutable.List$;

/**
 * A full {@code ActorRef}, equal to the real one, whose life the JVM can tell us about. It is the classic reference
 * that must be watched, since {@code Adapter.toClassic} discards the typed one around it.
 */
@SuppressWarnings("serial")
public final class LeasedRef extends ActorRefWithCell implements LocalRef {
    /** Hears what becomes of the reference. It must not refer back to it. */
    public interface Lessor {
        /** The reference is being turned into bytes or text, from which anyone can make another. */
        void serialized();

        /** Whether it has sent this message itself. */
        default boolean intercept(ActorRef real, Object message) {
            return false;
        }
    }

    /** What the reference keeps reachable. */
    public interface Keeper {
        /** A message has been put in the actor's mailbox. */
        void sent();
    }

    private final InternalActorRef real;
    private final ActorRefWithCell actor;
    private final Lessor lessor;
    private final @Nullable Keeper keeper;
    private final akka.actor.typed.ActorRef<?> typed;

    /** A stand-in for {@code real}, which is the actor's own reference or that of one of its message adapters. */
    public LeasedRef(ActorRef real, ActorRef actor, Lessor lessor, @Nullable Keeper keeper) {
        this.keeper = keeper;
        this.real = (InternalActorRef) real;
        this.actor = (ActorRefWithCell) actor;
        this.lessor = lessor;
        this.typed = new ActorRefAdapter<>(this);
    }

    /** A stand-in for a reference to another node. It lends the guardian's cell to serializers, which want its system. */
    public static LeasedRef remote(ActorRef real, Lessor lessor) {
        return new LeasedRef(real, ((InternalActorRef) real).provider().guardian(), lessor, null);
    }

    public Lessor lessor() {
        return lessor;
    }

    /** The real reference of the local actor that this keeps. */
    public ActorRef actor() {
        return actor;
    }

    @SuppressWarnings("unchecked")
    public <T> akka.actor.typed.ActorRef<T> typed() {
        return (akka.actor.typed.ActorRef<T>) typed;
    }

    public ActorRef real() {
        return real;
    }

    @Override
    public void $bang(Object message, ActorRef sender) {
        try {
            if (sender != null || !lessor.intercept(real, message)) {
                real.tell(message, sender);
            }
        } finally {
            sent();
        }
    }

    /** Says that the mailbox may have a new message, which another node's copy of this reference cannot say itself. */
    public void sent() {
        try {
            if (keeper != null) {
                keeper.sent();
            }
        } finally {
            // The lease must not end before the message is in the mailbox.
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void sendSystemMessage(SystemMessage message) {
        try {
            real.sendSystemMessage(withoutLease(message));
        } finally {
            sent();
        }
    }

    // Akka would serialize the watched reference of a remote watch.
    @SuppressWarnings("ReferenceEquality")
    private SystemMessage withoutLease(SystemMessage message) {
        if (message instanceof Watch watch && watch.watchee() == this) {
            return new Watch(real, watch.watcher());
        }
        return message instanceof Unwatch unwatch && unwatch.watchee() == this
                ? new Unwatch(real, unwatch.watcher())
                : message;
    }

    // Akka's two ways of serializing a reference both ask for its cell.
    @Override
    public Cell underlying() {
        serialized();
        return actor.underlying();
    }

    @Override
    public ActorPath path() {
        if (Callers.isWritingPath()) {
            serialized();
        }
        return real.path();
    }

    void serialized() {
        try {
            lessor.serialized();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private Object writeReplace() {
        return new SerializedActorRef(this);
    }

    @Override
    public Iterable<ActorRef> children() {
        return isLocal() ? actor.children() : List$.MODULE$.empty();
    }

    @Override
    public InternalActorRef getSingleChild(String name) {
        return isLocal() ? actor.getSingleChild(name) : real.getChild(Iterator$.MODULE$.single(name));
    }

    @Override
    public InternalActorRef getChild(Iterator<String> names) {
        return real.getChild(names);
    }

    @Override
    public InternalActorRef getParent() {
        return real.getParent();
    }

    @Override
    public ActorRefProvider provider() {
        return real.provider();
    }

    @Override
    public void start() {
        real.start();
    }

    @Override
    public void resume(Throwable cause) {
        real.resume(cause);
    }

    @Override
    public void suspend() {
        real.suspend();
    }

    @Override
    public void restart(Throwable cause) {
        real.restart(cause);
    }

    @Override
    public void stop() {
        try {
            real.stop();
        } finally {
            sent();
        }
    }

    @Override
    public boolean isLocal() {
        return real.isLocal();
    }

    @Override
    public boolean isTerminated() {
        return real.isTerminated();
    }
}
