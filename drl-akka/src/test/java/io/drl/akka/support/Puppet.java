package io.drl.akka.support;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.Terminated;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A managed actor that does what each message says, so that a test reads as the program it runs. */
public final class Puppet extends ExtensibleBehavior<Act> {
    private final Journal journal;
    private final String role;
    private final DrlContext<Act> context;
    private final Map<String, Object> memory = new HashMap<>();
    private Behavior<Act> next;
    private Act onTerminated;
    private Act onStop = Act.NOTHING;

    private Puppet(Journal journal, String role, DrlContext<Act> context) {
        this.journal = journal;
        this.role = role;
        this.context = context;
    }

    /** The behavior for one actor, which performs {@code start} when it starts and whenever it restarts. */
    public static Behavior<Act> create(Journal journal, String role, Act start) {
        journal.created(role);
        return DRL.setup(context -> {
            journal.started(role, context.getSelf().path());
            return new Puppet(journal, role, context).perform(start);
        });
    }

    public DrlContext<Act> context() {
        return context;
    }

    public ActorContext<Act> akka() {
        return context.getActorContext();
    }

    public Refob<Act> refob() {
        return context.getSelf();
    }

    /** Spawns a puppet, and does not keep it. */
    public Refob<Act> spawn(String childRole) {
        return spawn(childRole, Act.NOTHING);
    }

    public Refob<Act> spawn(String childRole, Act start) {
        return context.spawnAnonymous(create(journal, childRole, start));
    }

    /** Spawns a puppet, and keeps it under its role. */
    public Refob<Act> spawnAndKeep(String childRole) {
        return keep(childRole, spawn(childRole));
    }

    /** Puts something in this actor's state. */
    public <V> V keep(String key, V value) {
        memory.put(key, value);
        return value;
    }

    public void forget(String... keys) {
        for (String key : keys) {
            Objects.requireNonNull(memory.remove(key), key);
        }
    }

    @SuppressWarnings("unchecked")
    public Refob<Act> get(String key) {
        return get(key, Refob.class);
    }

    public <V> V get(String key, Class<V> type) {
        return type.cast(Objects.requireNonNull(memory.get(key), key));
    }

    public void note(String note) {
        journal.note(note);
    }

    /** Uses the timers at the end of this message. */
    public void withTimers(Consumer<TimerScheduler<Act>> action) {
        become(Behaviors.withTimers(timers -> {
            action.accept(timers);
            return this;
        }));
    }

    public void become(Behavior<Act> behavior) {
        next = behavior;
    }

    public void stop() {
        become(Behaviors.stopped());
    }

    /** Handles {@code Terminated}, which is otherwise left unhandled. */
    public void onTerminated(Act act) {
        onTerminated = act;
    }

    public void onStop(Act act) {
        onStop = act;
    }

    @Override
    public Behavior<Act> receive(TypedActorContext<Act> ignored, Act act) throws Exception {
        return perform(act);
    }

    @Override
    public Behavior<Act> receiveSignal(TypedActorContext<Act> ignored, Signal signal) throws Exception {
        if (signal instanceof PostStop) {
            onStop.perform(this);
            journal.stopped(role);
            return this;
        }
        return signal instanceof Terminated && onTerminated != null ? perform(onTerminated) : Behaviors.unhandled();
    }

    private Behavior<Act> perform(Act act) throws Exception {
        act.perform(this);
        Behavior<Act> result = next == null ? this : next;
        next = null;
        return result;
    }
}
