package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.ActorPath;
import akka.actor.ActorPaths;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.ActorRefWithCell;
import akka.actor.AllDeadLetters;
import akka.actor.ChildActorPath;
import akka.actor.ExtendedActorSystem;
import akka.actor.FunctionRef;
import akka.actor.InternalActorRef;
import akka.actor.ReceiveTimeout;
import akka.actor.Terminated;
import akka.actor.WrappedMessage;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.internal.AdaptMessage;
import akka.actor.typed.internal.AdaptWithRegisteredMessageAdapter;
import akka.actor.typed.internal.TimerSchedulerImpl;
import akka.actor.typed.internal.adapter.ActorRefAdapter;
import akka.actor.typed.internal.adapter.ActorSystemAdapter;
import akka.actor.typed.receptionist.Receptionist;
import akka.dispatch.sysmsg.SystemMessage;
import akka.pattern.PromiseActorRef;
import akka.serialization.Serialization$;
import akka.util.Timeout;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.concurrent.Future;
import scala.concurrent.Future$;

/** Converts between Akka's kinds of reference, and looks behind them. */
public final class Refs {
    private Refs() {}

    /** The real classic reference behind a typed one, with no lease around it. Null for a test kit's inbox. */
    public static @Nullable ActorRef real(akka.actor.typed.ActorRef<?> ref) {
        if (!(ref instanceof ActorRefAdapter || ref instanceof ActorSystemAdapter)) {
            return null;
        }
        ActorRef classic = ActorRefAdapter.toClassic(ref);
        return classic instanceof LeasedRef leased ? leased.real() : classic;
    }

    /** As {@link #real}, failing as Akka's context does for a reference that is not its own. */
    public static ActorRef requireReal(akka.actor.typed.ActorRef<?> ref) {
        ActorRef real = real(ref);
        return real != null ? real : ActorRefAdapter.toClassic(ref);
    }

    public static <T> akka.actor.typed.ActorRef<T> typed(ActorRef ref) {
        return ActorRefAdapter.apply(ref);
    }

    /** The classic reference behind one of Akka's typed ones. A lease stays one. */
    public static ActorRef classic(akka.actor.typed.ActorRef<?> ref) {
        return ActorRefAdapter.toClassic(ref);
    }

    /** The local actor that this is the real reference of, or a real message adapter of. Otherwise null. */
    public static @Nullable ActorRef localOwner(ActorRef ref) {
        ActorRef owner = ref instanceof FunctionRef adapter
                ? adapter.provider().resolveActorRef(ref.path().parent())
                : ref;
        return owner instanceof ActorRefWithCell && !(owner instanceof LeasedRef) ? owner : null;
    }

    /** What a message adapter sends to its actor for this message. */
    public static Object forAdapter(Object message) {
        return new AdaptWithRegisteredMessageAdapter<>(message);
    }

    /** Whether this thread is in one of Akka's serializers, in either direction, or was started from one. */
    public static boolean isInSerializer() {
        return Serialization$.MODULE$.currentTransportInformation().value() != null;
    }

    /** The message inside an envelope of sharding, a router or a selection. */
    public static Object unwrapped(Object message) {
        while (message instanceof WrappedMessage wrapped && !(message instanceof AllDeadLetters)) {
            Object inner = wrapped.message();
            if (inner == null) {
                break;
            }
            message = inner;
        }
        return message;
    }

    public static boolean isLocal(ActorRef ref) {
        return ((InternalActorRef) ref).isLocal();
    }

    public static ActorRef parent(ActorRef ref) {
        return ((InternalActorRef) ref).getParent();
    }

    /** Whether the first local actor is the second, or one of its ancestors. */
    public static boolean isAtOrAbove(ActorRef ancestor, ActorRef actor) {
        ActorRef at = actor;
        while (!at.equals(ancestor) && at.path() instanceof ChildActorPath && at instanceof ActorRefWithCell) {
            at = parent(at);
        }
        return at.equals(ancestor);
    }

    /** Whether the first reference is the local actor's own, or that of one of its message adapters. */
    public static boolean isOwnOrAdapter(ActorRef ref, ActorRef actor) {
        return ref.equals(actor)
                || (ref instanceof FunctionRef && ref.path().parent().equals(actor.path()));
    }

    public static boolean isTerminated(ActorRef ref) {
        return ((InternalActorRef) ref).isTerminated();
    }

    /** The number that tells apart the actors that have had one path, or 0 if the path does not say. */
    public static int uid(ActorPath path) {
        return path.uid();
    }

    /** The system that runs this actor, or null unless it is a local actor. */
    public static @Nullable ActorSystem<?> systemOf(ActorRef ref) {
        return ref instanceof ActorRefWithCell local
                ? ActorSystemAdapter.apply(local.underlying().system())
                : null;
    }

    /** The system through which a reference to a remote actor sends. */
    public static ActorSystem<?> systemOfRemote(ActorRef ref) {
        return ActorSystemAdapter.apply(
                ((InternalActorRef) ref).provider().guardian().underlying().system());
    }

    /** The reference for a serialized path, which stands for dead letters if there is no such local actor. */
    public static ActorRef resolve(ActorSystem<?> system, String path) {
        // Akka caches by the text, which without a uid would go on giving an actor that another has replaced.
        return path.indexOf('#') < 0
                ? provider(system).resolveActorRef(ActorPaths.fromString(path))
                : Alias.behind(provider(system).resolveActorRef(path));
    }

    /** The local actor that is running at a path, or null. Without a uid, the path stands for whichever is there. */
    public static @Nullable ActorRef running(ActorSystem<?> system, ActorPath path) {
        ActorRef found = provider(system).resolveActorRef(path);
        boolean matches = found instanceof ActorRefWithCell
                && (path.uid() == 0 || path.uid() == found.path().uid());
        return matches ? found : null;
    }

    /** False for the stub that {@code BehaviorTestKit} runs behaviors in. */
    public static boolean isRealSystem(ActorSystem<?> system) {
        return system instanceof ActorSystemAdapter;
    }

    /** The message with which Akka hands a future's result to an actor, where it applies the function. */
    public static <V> Object adapted(V value, Function1<V, ?> function) {
        return new AdaptMessage<>(value, function);
    }

    /**
     * Whether no program sent this dead letter. A timer that gets here was cancelled after the scheduler fired it, and a
     * listing was for a topic or a group router.
     */
    public static boolean isHousekeeping(Object message) {
        Object unadapted = message instanceof AdaptMessage<?, ?> adapted ? adapted.message() : message;
        return unadapted instanceof Receptionist.Listing
                || message instanceof StandIn
                || message instanceof Terminated
                || message instanceof ReceiveTimeout
                || message instanceof TimerSchedulerImpl.TimerMsg
                || message instanceof SystemMessage;
    }

    /** The temporary actor of an ask. */
    public record Promise(ActorRef ref, Future<Object> result) {
        /** Gives the timeout's message the class of the request. */
        public void describe(Object request) {
            if (ref instanceof PromiseActorRef waiting) {
                waiting.messageClassName_$eq(request.getClass().getName());
            }
        }
    }

    /** As in Akka's ask, it has failed already if the recipient is known to have terminated. */
    public static Promise promise(
            ActorSystem<?> system, Duration timeout, ActorPath asked, @Nullable ActorRef recipient) {
        if (recipient != null && isTerminated(recipient)) {
            return new Promise(
                    provider(system).deadLetters(),
                    Future$.MODULE$.failed(
                            new TimeoutException("Recipient[" + recipient + "] had already been terminated.")));
        }
        PromiseActorRef ref = PromiseActorRef.apply(
                provider(system),
                Timeout.create(timeout),
                asked,
                "unknown",
                "ask",
                ActorRef.noSender(),
                TimeoutException::new);
        return new Promise(ref, ref.result().future());
    }

    public static ActorRefProvider provider(ActorSystem<?> system) {
        return ((ExtendedActorSystem) system.classicSystem()).provider();
    }

    static @Nullable ActorCell cellOf(ActorRef ref) {
        return ref instanceof ActorRefWithCell local && local.underlying() instanceof ActorCell cell ? cell : null;
    }
}
