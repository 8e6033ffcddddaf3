package io.drl.akka.internal.bridge;

import akka.actor.ActorRef;
import akka.actor.Cancellable;
import akka.actor.LightArrayRevolverScheduler;
import akka.actor.typed.ActorSystem;
import akka.dispatch.AbstractNodeQueue;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Reads what Akka's event stream and scheduler keep, from any thread. It may miss what is just being moved. */
public final class Subscriptions {
    private static final VarHandle TAIL =
            Fields.handle(AbstractNodeQueue.class, "_tailDoNotCallMeDirectly", AbstractNodeQueue.Node.class);

    private static final Fields.Captured<Runnable> RUNNABLE = new Fields.Captured<>(Runnable.class);

    private Subscriptions() {}

    /** Gives each subscriber with each class of event that it gets, a class before its subclasses. */
    public static void forEachSubscriber(ActorSystem<?> system, BiConsumer<Class<?>, ActorRef> action) {
        Map<Class<?>, scala.collection.Set<ActorRef>> subscribers = subscribers(system);
        subscribers.keySet().stream()
                .sorted(Comparator.<Class<?>>comparingLong(type -> subscribers.keySet().stream()
                                .filter(other -> other.isAssignableFrom(type))
                                .count())
                        .thenComparing(Class::getName))
                .forEach(type -> CollectionConverters.asJava(Objects.requireNonNull(subscribers.get(type)))
                        .forEach(subscriber -> action.accept(EventRefs.eventFiledAs(type), subscriber)));
    }

    @SuppressWarnings("unchecked")
    private static Map<Class<?>, scala.collection.Set<ActorRef>> subscribers(ActorSystem<?> system) {
        Object cache = system.classicSystem().eventStream().akka$event$SubchannelClassification$$cache();
        return CollectionConverters.asJava((scala.collection.Map<Class<?>, scala.collection.Set<ActorRef>>) cache);
    }

    /** Gives the tasks of the default scheduler. Its wheel belongs to what its thread runs, which the function finds. */
    public static void forEachScheduled(
            ActorSystem<?> system, Function<Thread, @Nullable Object> taskOf, Consumer<Object> action) {
        if (system.classicSystem().scheduler() instanceof LightArrayRevolverScheduler scheduler
                && Fields.read(scheduler, "akka$actor$LightArrayRevolverScheduler$$timerThread")
                        instanceof Thread thread
                && Fields.read(taskOf.apply(thread), "wheel") instanceof AbstractNodeQueue<?>[] wheel) {
            for (AbstractNodeQueue<?> bucket : wheel) {
                forEachTask(bucket, action);
            }
        }
    }

    // The queue's own methods are for its one consumer, and may spin.
    @SuppressWarnings("ReferenceEquality")
    private static void forEachTask(AbstractNodeQueue<?> bucket, Consumer<Object> action) {
        AbstractNodeQueue.Node<?> last = bucket.get();
        for (var node = (AbstractNodeQueue.Node<?>) TAIL.getAcquire(bucket); node != null && node != last; ) {
            node = node.next();
            Object task = node == null ? null : Fields.read(node.value, "task");
            if (task != null) {
                action.accept(task);
                // Pekko keeps what a repeating task runs in its handle, where the tracer does not look.
                Runnable repeated =
                        Fields.read(task, "$outer") instanceof Cancellable handle ? RUNNABLE.in(handle) : null;
                if (repeated != null) {
                    action.accept(repeated);
                }
            }
        }
    }
}
