package io.drl.akka.internal.bridge;

import akka.actor.ActorRef;
import akka.actor.DeadLetter;
import akka.actor.Dropped;
import akka.actor.SuppressedDeadLetter;
import akka.actor.UnhandledMessage;
import akka.actor.typed.ActorSystem;
import akka.event.EventStream;
import akka.event.SubchannelClassification;
import akka.util.SubclassifiedIndex;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import scala.Tuple2;
import scala.collection.immutable.ListSet$;
import scala.collection.immutable.Seq;
import scala.collection.immutable.Set;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Replaces the real references in dead letters and their like, before any subscriber of the program's gets them. The
 * event stream calls its subscribers in no order. So this takes the place of its index, hears of every change, and keeps
 * a subscriber of ours first in the stream's cache for as long as the program has one.
 */
@SuppressWarnings({"rawtypes", "unchecked"}) // Java cannot spell the types of Scala's collections.
public final class EventRefs extends SubclassifiedIndex<Class<?>, ActorRef> {
    private static final Field INDEX =
            Fields.writable(EventStream.class, "akka$event$SubchannelClassification$$subscriptions");
    private static final Map<Class<?>, List<Field>> REFERENCES = Stream.of(
                    DeadLetter.class, SuppressedDeadLetter.class, Dropped.class, UnhandledMessage.class)
            .collect(Collectors.toUnmodifiableMap(type -> type, EventRefs::references));

    private final SubchannelClassification stream;
    private final SubclassifiedIndex<Class<?>, ActorRef> index;
    private final ActorRef replacer;

    private EventRefs(EventStream stream, ActorRef replacer) {
        super(stream.subclassification());
        this.stream = stream;
        this.index = stream.akka$event$SubchannelClassification$$subscriptions();
        this.replacer = replacer;
    }

    /** From now on, subscribers see what the function gives for each such reference. It must give an equal one. */
    public static void replaceWith(ActorSystem<?> system, UnaryOperator<ActorRef> function) {
        EventStream stream = system.classicSystem().eventStream();
        EventRefs own = new EventRefs(stream, Listener.of(system, event -> replace(event, function)));
        synchronized (own.index) {
            for (Class<?> type : REFERENCES.keySet()) {
                own.index.addKey(type);
                own.cache(type);
            }
            Fields.set(INDEX, stream, own);
        }
    }

    private static List<Field> references(Class<?> event) {
        return Arrays.stream(event.getDeclaredFields())
                .filter(field -> field.getType() == ActorRef.class)
                .map(field -> Fields.writable(event, field.getName()))
                .toList();
    }

    @SuppressWarnings("ReferenceEquality") // The replacement is equal.
    private static void replace(Object event, UnaryOperator<ActorRef> function) {
        for (Field field : REFERENCES.getOrDefault(event.getClass(), List.of())) {
            if (Fields.get(field, event) instanceof ActorRef real) {
                ActorRef replacement = function.apply(real);
                if (replacement != real) {
                    Fields.set(field, event, replacement);
                }
            }
        }
    }

    // The stream applies these changes to its cache. They then change nothing, and keep the order.

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> addKey(Class<?> type) {
        synchronized (index) {
            return cached(index.addKey(type));
        }
    }

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> addValue(Class<?> type, ActorRef subscriber) {
        synchronized (index) {
            return cached(index.addValue(type, subscriber));
        }
    }

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> removeValue(ActorRef subscriber) {
        synchronized (index) {
            return cached(index.removeValue(subscriber));
        }
    }

    /** Unlike the others, these changes are whole sets. */
    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> removeValue(Class<?> type, ActorRef subscriber) {
        synchronized (index) {
            List<Tuple2<Class<?>, Set<ActorRef>>> changes =
                    new ArrayList<>(CollectionConverters.asJava(index.removeValue(type, subscriber)));
            changes.replaceAll(change ->
                    REFERENCES.containsKey(change._1()) ? new Tuple2<>(change._1(), inOrder(change._1())) : change);
            return CollectionConverters.asScala(changes).toList();
        }
    }

    private Seq<Tuple2<Class<?>, Set<ActorRef>>> cached(Seq<Tuple2<Class<?>, Set<ActorRef>>> changes) {
        for (Tuple2<Class<?>, Set<ActorRef>> change : CollectionConverters.asJava(changes)) {
            if (REFERENCES.containsKey(change._1())) {
                cache(change._1());
            }
        }
        return changes;
    }

    private void cache(Class<?> type) {
        stream.akka$event$SubchannelClassification$$cache_$eq((scala.collection.immutable.Map)
                stream.akka$event$SubchannelClassification$$cache().updated(type, inOrder(type)));
    }

    private Set<ActorRef> inOrder(Class<?> type) {
        List<ActorRef> subscribers = new ArrayList<>(CollectionConverters.asJava(index.findValues(type)));
        if (!subscribers.stream().allMatch(EventRefs::keepsNothing)) {
            subscribers.add(0, replacer);
        }
        return ListSet$.MODULE$.from(CollectionConverters.asScala(subscribers));
    }

    private static boolean keepsNothing(ActorRef subscriber) {
        return subscriber instanceof Listener
                || subscriber.path().toStringWithoutAddress().equals("/system/deadLetterListener");
    }
}
