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
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.collection.immutable.Set;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Replaces the real references in dead letters and their like, before any subscriber of the program's gets them. The
 * event stream calls its subscribers in no order. So its cache has only a relay of ours for each such event, and this
 * takes the place of its index to have it file the real subscribers under another key.
 */
@SuppressWarnings({"rawtypes", "unchecked", "GetClassOnEnum"}) // Java cannot spell the types of Scala's collections.
public final class EventRefs extends SubclassifiedIndex<Class<?>, ActorRef> {
    private static final Field INDEX =
            Fields.lazy(EventStream.class, "akka$event$SubchannelClassification$$subscriptions");

    /** Each constant has a class of its own, which is that key. */
    private enum Kind {
        DEAD(DeadLetter.class) {},
        SUPPRESSED(SuppressedDeadLetter.class) {},
        DROPPED(Dropped.class) {},
        UNHANDLED(UnhandledMessage.class) {};

        final Class<?> event;

        Kind(Class<?> event) {
            this.event = event;
        }
    }

    private static final Map<Class<?>, Class<?>> KEYS =
            Stream.of(Kind.values()).collect(Collectors.toUnmodifiableMap(kind -> kind.event, Object::getClass));

    private final SubclassifiedIndex<Class<?>, ActorRef> index;

    private EventRefs(EventStream stream) {
        super(stream.subclassification());
        this.index = stream.akka$event$SubchannelClassification$$subscriptions();
    }

    /** From now on, subscribers see what the function gives for each such reference. It must give an equal one. */
    public static void replaceWith(ActorSystem<?> system, UnaryOperator<ActorRef> function) {
        EventStream stream = system.classicSystem().eventStream();
        EventRefs own = new EventRefs(stream);
        synchronized (own.index) {
            scala.collection.immutable.MapOps cache = stream.akka$event$SubchannelClassification$$cache();
            for (Kind kind : Kind.values()) {
                own.index.addKey(kind.event);
                ActorRef relay = Listener.of(system, relay(stream, kind, function));
                cache = cache.updated(kind.getClass(), own.index.findValues(kind.event))
                        .updated(kind.event, new Set.Set1<>(relay));
            }
            ((SubchannelClassification) stream)
                    .akka$event$SubchannelClassification$$cache_$eq((scala.collection.immutable.Map) cache);
            Fields.set(INDEX, stream, own);
        }
    }

    /** The class of event whose subscribers the stream's cache has under this key. */
    static Class<?> eventFiledAs(Class<?> key) {
        return Stream.of(Kind.values())
                .filter(kind -> kind.getClass() == key)
                .<Class<?>>map(kind -> kind.event)
                .findFirst()
                .orElse(key);
    }

    private static Consumer<Object> relay(EventStream stream, Kind kind, UnaryOperator<ActorRef> function) {
        List<Field> references = Arrays.stream(kind.event.getDeclaredFields())
                .filter(field -> field.getType() == ActorRef.class)
                .map(field -> Fields.writable(kind.event, field.getName()))
                .toList();
        return event -> {
            Set<ActorRef> subscribers = (Set<ActorRef>)
                    stream.akka$event$SubchannelClassification$$cache().apply(kind.getClass());
            if (!subscribers.forall(EventRefs::keepsNothing)) {
                references.forEach(field -> replace(field, event, function));
            }
            CollectionConverters.asJava(subscribers).forEach(subscriber -> stream.publish(event, subscriber));
        };
    }

    @SuppressWarnings("ReferenceEquality") // The replacement is equal.
    private static void replace(Field field, Object event, UnaryOperator<ActorRef> function) {
        if (Fields.get(field, event) instanceof ActorRef real) {
            ActorRef replacement = function.apply(real);
            if (replacement != real) {
                Fields.set(field, event, replacement);
            }
        }
    }

    // The stream applies these changes to its cache.

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> addKey(Class<?> type) {
        synchronized (index) {
            return refiled(index.addKey(type));
        }
    }

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> addValue(Class<?> type, ActorRef subscriber) {
        synchronized (index) {
            return refiled(index.addValue(type, subscriber));
        }
    }

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> removeValue(ActorRef subscriber) {
        synchronized (index) {
            return refiled(index.removeValue(subscriber));
        }
    }

    @Override
    public Seq<Tuple2<Class<?>, Set<ActorRef>>> removeValue(Class<?> type, ActorRef subscriber) {
        synchronized (index) {
            return refiled(index.removeValue(type, subscriber));
        }
    }

    private static Seq<Tuple2<Class<?>, Set<ActorRef>>> refiled(Seq<Tuple2<Class<?>, Set<ActorRef>>> changes) {
        List<Tuple2<Class<?>, Set<ActorRef>>> refiled = new ArrayList<>(CollectionConverters.asJava(changes));
        refiled.replaceAll(change -> new Tuple2<>(KEYS.getOrDefault(change._1(), change._1()), change._2()));
        return CollectionConverters.asScala(refiled).toList();
    }

    private static boolean keepsNothing(ActorRef subscriber) {
        return subscriber instanceof Listener
                || (subscriber.path().name().equals("deadLetterListener")
                        && subscriber.path().parent().name().equals("system"));
    }
}
