package io.drl.akka.internal.bridge;

import akka.actor.Actor;
import akka.actor.ActorCell;
import akka.actor.ActorContext;
import akka.actor.ActorRef;
import akka.actor.DeadLetter;
import akka.actor.DeadLetterSuppression;
import akka.actor.NotInfluenceReceiveTimeout;
import akka.actor.SupervisorStrategy;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.ActorContextImpl;
import akka.actor.typed.internal.AdaptMessage;
import akka.actor.typed.internal.TimerSchedulerImpl;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.actor.typed.internal.adapter.ActorContextAdapter;
import akka.dispatch.Dispatcher;
import akka.dispatch.Mailbox;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.PartialFunction;
import scala.concurrent.duration.Duration;
import scala.runtime.BoxedUnit;

/**
 * Takes the place of Akka's typed adapter in an actor's cell, and passes everything on to it.
 *
 * <p>An interceptor cannot do this job. It misses the messages that an outer supervisor stashes, those of cancelled
 * timers, and the functions of adapters and futures, which Akka runs before any behavior. From here every turn is
 * seen, exactly once, whatever is wrapped around {@code DRL.setup}.
 */
public final class Shell implements Actor, Host.Cell {
    /** The class of Akka's own typed context. */
    public static final Class<?> AKKA_CONTEXT = ActorContextAdapter.class;

    private static final VarHandle ACTOR = Fields.handle(ActorCell.class, "_actor", Actor.class);
    private static final VarHandle TIMERS =
            Fields.handle(TimerSchedulerImpl.class, "timers", scala.collection.immutable.Map.class);

    private static final Duration COLLECTED = Duration.MinusInf();

    private final ActorContextAdapter<?> context;
    private final ActorCell cell;
    private final ActorAdapter<?> adapter;
    private final Turns turns;

    /** The class of the last message for which {@link Shortcut#isOrdinary} held. */
    private @Nullable Class<?> ordinary;

    private volatile @Nullable Consumer<Throwable> onFailure;

    /** Present from {@link #suspend} to {@link #resume}, and until Akka has got through a restart that was postponed. */
    private volatile @Nullable Suspension suspension;

    private enum Wake implements NotInfluenceReceiveTimeout, DeadLetterSuppression {
        INSTANCE
    }

    private Shell(ActorContextAdapter<?> context, Turns turns) {
        this.context = context;
        this.cell = (ActorCell) context.classicContext();
        this.adapter = (ActorAdapter<?>) cell.actor();
        this.turns = turns;
    }

    /** Puts a shell around the running actor. It sees the turns after this one. */
    public static Shell install(TypedActorContext<?> akkaContext, Turns turns) {
        Shell shell = new Shell((ActorContextAdapter<?>) akkaContext, turns);
        ACTOR.setRelease(shell.cell, (Actor) shell);
        return shell;
    }

    /** Has the action told of each message that makes the actor fail from now on. */
    void onFailure(Consumer<Throwable> action) {
        onFailure = action;
    }

    /** Marks a stopping actor as collected, in the one field of its cell that Akka does not clear and has no use for. */
    public void markCollected() {
        cell.setReceiveTimeout(COLLECTED);
    }

    /** Whether an actor that has terminated has that mark. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean wasCollected(ActorRef ref) {
        ActorCell cell = Refs.cellOf(ref);
        return cell != null && cell.isTerminated() && cell.receiveTimeout() == COLLECTED;
    }

    /** Has {@code Identify} answered with {@link Turns#identity}. It needs the actor's own turn. */
    public void answerIdentify() {
        IdentifyQueue.install(cell.mailbox());
    }

    /** The listener of the shell that is around this actor, if there is one. */
    public static @Nullable Turns turnsOf(ActorRef ref) {
        ActorCell cell = Refs.cellOf(ref);
        return cell != null && (Actor) ACTOR.getAcquire(cell) instanceof Shell shell ? shell.turns : null;
    }

    /** Whether this is the context that Akka gave to this actor. */
    public boolean isOwnContext(Object candidate) {
        return candidate == context;
    }

    /** Whether this is the real reference that {@code messageAdapter} gives. */
    public boolean isMessageAdapter(ActorRef ref) {
        var own = context.akka$actor$typed$internal$ActorContextImpl$$messageAdapterRef();
        return own != null && ref.equals(Refs.real(own));
    }

    @Override
    public boolean tryBorrow() {
        return canBorrow() && cell.mailbox().setAsScheduled();
    }

    @Override
    public void giveBack() {
        giveBack(cell);
    }

    static void giveBack(ActorCell cell) {
        Mailbox mailbox = cell.mailbox();
        mailbox.setAsIdle();
        try {
            cell.dispatcher().registerForExecution(mailbox, false, false);
        } catch (RejectedExecutionException e) {
            // Akka has logged it and tries again with the next message. The borrower may have other turns to give back.
        }
    }

    @Override
    public boolean canBorrow() {
        return cell.dispatcher() instanceof Dispatcher;
    }

    @Override
    public void wake() {
        cell.self().tell(Wake.INSTANCE, ActorRef.noSender());
    }

    @Override
    public boolean isScheduled() {
        return cell.mailbox().isScheduled();
    }

    @Override
    public boolean isQuiet() {
        Mailbox mailbox = cell.mailbox();
        return !mailbox.hasMessages() && !mailbox.hasSystemMessages() && mailbox.shouldProcessMessage();
    }

    @Override
    public boolean hasMessages() {
        return cell.mailbox().hasMessages();
    }

    @Override
    public Executor dispatcher() {
        return cell.dispatcher();
    }

    @Override
    public void suspend() {
        suspension = new Suspension(cell);
    }

    @Override
    public void resume() {
        Suspension own = suspension;
        if (own != null && own.end()) {
            suspension = null;
        }
    }

    @Override
    public void selfDestruct() {
        cell.self().stop();
    }

    /** Takes the user's objects out of the cell of an actor that has no active timer and no receive timeout. */
    public CellState takeState() {
        return new CellState(adapter, untypedContext());
    }

    public void putBack(CellState state) {
        state.putBack(adapter, untypedContext());
    }

    /** Gives a cell whose state was taken another behavior. */
    public void become(Behavior<?> started) {
        CellState.setBehavior(adapter, started);
    }

    @SuppressWarnings("unchecked")
    private ActorContextImpl<Object> untypedContext() {
        return (ActorContextImpl<Object>) context;
    }

    /** Akka's own context. */
    public TypedActorContext<Object> akkaContext() {
        return untypedContext();
    }

    /** As the context's {@code watch}, or its {@code watchWith} if there is a message. */
    public void watch(ActorRef other, @Nullable Object message) {
        if (message == null) {
            cell.watch(other);
        } else {
            cell.watchWith(other, message);
        }
    }

    /** As the context's, but also for a borrowed turn. */
    public void unwatch(ActorRef watched) {
        cell.unwatch(watched);
    }

    /** Whether this child has ended, or the actor has stopped it through whichever context. */
    public boolean isStopping(ActorRef child) {
        return Successions.isStopping(cell, child);
    }

    /** Whether {@code Terminated} for that actor is still to come. */
    public boolean awaitsTermination(ActorRef watched) {
        return cell.isWatching(watched)
                || cell.akka$actor$dungeon$DeathWatch$$terminatedQueued().contains(watched);
    }

    public Iterable<ActorRef> children() {
        return cell.getChildren();
    }

    /** The message whose turn is beginning. */
    public Object currentMessage() {
        return cell.currentMessage().message();
    }

    public boolean hasReceiveTimeout() {
        return cell.receiveTimeout().isFinite();
    }

    @Override
    public boolean hasClock() {
        return (context.hasTimer() && timers().nonEmpty()) || hasReceiveTimeout();
    }

    /** Gives the key and the message of each active timer. */
    public void forEachTimer(BiConsumer<Object, Object> action) {
        if (context.hasTimer()) {
            for (var timers = timers().valuesIterator(); timers.hasNext(); ) {
                TimerSchedulerImpl.Timer<?> timer = timers.next();
                action.accept(timer.key(), timer.msg());
            }
        }
    }

    /** Gives, with a label, each of the user's objects that Akka keeps for this actor. */
    public void forEachRoot(BiConsumer<String, Object> action) {
        action.accept("its behavior", context.currentBehavior());
        forEachTimer((key, message) -> {
            action.accept("a timer's key", key);
            action.accept("a timer's message", message);
        });
        if (context.receiveTimeoutMsg() != null) {
            action.accept("its receive timeout's message", context.receiveTimeoutMsg());
        }
        for (var adapters = context.messageAdapters().iterator(); adapters.hasNext(); ) {
            action.accept("a message adapter", adapters.next()._2());
        }
    }

    /** The actor's whole behavior stack. */
    public Behavior<?> behavior() {
        return context.currentBehavior();
    }

    @SuppressWarnings("unchecked")
    private scala.collection.immutable.Map<Object, TimerSchedulerImpl.Timer<?>> timers() {
        return (scala.collection.immutable.Map<Object, TimerSchedulerImpl.Timer<?>>)
                TIMERS.get((TimerSchedulerImpl<?>) context.timer());
    }

    @Override
    public void aroundReceive(PartialFunction<Object, BoxedUnit> receive, Object message) {
        if (message == Wake.INSTANCE) {
            turns.woken();
            return;
        }
        if (message instanceof StandIn standIn) {
            Object original = standIn.take();
            message = original != null ? original : message;
        }
        ActorRef sender = cell.sender();
        Object turn = turns.beginTurn(sender);
        if (turn == null && message instanceof IdentifyQueue.Question question) {
            question.answer(sender, null);
            return;
        } else if (turn == null) {
            cell.system().deadLetters().tell(new DeadLetter(message, sender, cell.self()), sender);
            return;
        }
        if (sender instanceof Stamp) {
            // Nobody may see the stamp, or a classic forward would have it counted twice.
            cell.currentMessage_$eq(null);
        }
        boolean failed = true;
        try {
            if (isOrdinary(message) && adapter.currentBehavior() instanceof Interpreter<?> outermost) {
                Shortcut.deliver(adapter, context, outermost, message);
            } else if (message instanceof IdentifyQueue.Question question) {
                question.answer(sender, turns.identity());
            } else if (!(message instanceof StandIn)) {
                passOn(receive, message);
            }
            failed = false;
        } catch (Throwable failure) {
            Consumer<Throwable> action = onFailure;
            if (action != null) {
                action.accept(failure);
            }
            throw failure;
        } finally {
            turns.endTurn(turn, failed);
        }
    }

    private boolean isOrdinary(Object message) {
        if (message.getClass() != ordinary) {
            if (!Shortcut.isOrdinary(message)) {
                return false;
            }
            ordinary = message.getClass();
        }
        return true;
    }

    private void passOn(PartialFunction<Object, BoxedUnit> receive, Object message) {
        if (message.getClass() != ordinary && message instanceof TimerSchedulerImpl.TimerMsg) {
            Loggers.nameForAdapter(context);
        } else if (message instanceof AdaptMessage<?, ?> result && !Loggers.isNamed(context)) {
            message = new AdaptMessage<>(result, own -> Loggers.adapted(context, own.adapt()));
        }
        adapter.aroundReceive(receive, message);
    }

    @Override
    public void aroundPostStop() {
        turns.beginStop();
        try {
            adapter.aroundPostStop();
        } finally {
            turns.endStop();
        }
    }

    @Override
    public void aroundPreRestart(Throwable reason, Option<Object> message) {
        Suspension own = turns.awaitsVerdict() ? suspension : null;
        if (own == null || !own.postponeRestart(reason, parentPostponesRestart())) {
            turns.beginRestart();
            adapter.aroundPreRestart(reason, message);
        }
    }

    private boolean parentPostponesRestart() {
        ActorCell parent = Refs.cellOf(cell.parent());
        Suspension above =
                parent != null && (Actor) ACTOR.getAcquire(parent) instanceof Shell shell ? shell.suspension : null;
        return above != null && above.hasPostponed();
    }

    /** For the start of a new instance. If the restart has been postponed, this puts the old one back and gives true. */
    public boolean undoRestart() {
        Suspension own = suspension;
        boolean undoes = own != null && own.takeUndo();
        if (undoes) {
            ACTOR.setRelease(cell, (Actor) this);
        }
        return undoes;
    }

    @Override
    public SupervisorStrategy supervisorStrategy() {
        // Scala 3 gives the adapter's own method another return type.
        return ((Actor) adapter).supervisorStrategy();
    }

    @Override
    public PartialFunction<Object, BoxedUnit> receive() {
        return adapter.receive();
    }

    @Override
    public ActorContext context() {
        return cell;
    }

    @Override
    public ActorRef self() {
        return cell.self();
    }

    @Override
    public void akka$actor$Actor$_setter_$context_$eq(ActorContext ignored) {}

    @Override
    public void akka$actor$Actor$_setter_$self_$eq(ActorRef ignored) {}
}
