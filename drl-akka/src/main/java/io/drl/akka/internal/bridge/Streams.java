package io.drl.akka.internal.bridge;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Recognizes the actors of Akka Streams, which need not be on the class path. */
public final class Streams {
    private static final int MOST_OBJECTS = 500;

    private Streams() {}

    public static boolean isMaterializer(Class<?> actor) {
        return actor.getName().equals("akka.stream.impl.StreamSupervisor");
    }

    public static boolean isStream(Class<?> actor) {
        return actor.getName().equals("akka.stream.impl.fusing.ActorGraphInterpreter");
    }

    /** Returns once the materializer that starts with a system has its actor. */
    public static void awaitSystemMaterializer(ActorSystem<?> system) {
        try {
            Class<?> type = Class.forName(
                    "akka.stream.SystemMaterializer",
                    true,
                    ((ExtendedActorSystem) system.classicSystem())
                            .dynamicAccess()
                            .classLoader());
            type.getMethod("materializer")
                    .invoke(type.getMethod("get", akka.actor.ActorSystem.class).invoke(null, system.classicSystem()));
        } catch (ClassNotFoundException noStreams) {
            // Then there is none to wait for.
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("DRL: the system's materializer did not start", e);
        }
    }

    /** The first wanted class among a running stream's stages and what they are given. Any thread may ask. */
    public static @Nullable Class<?> classIn(Object streamActor, Predicate<Class<?>> wanted) {
        List<Object> queue = new ArrayList<>();
        if (Fields.read(streamActor, "activeInterpreters") instanceof scala.collection.Iterable<?> shells
                && !shells.isEmpty()
                && Fields.read(shells.head(), "logics") instanceof Object[] stages) {
            Collections.addAll(queue, stages);
        }
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < queue.size() && i < MOST_OBJECTS; i++) {
            Object object = queue.get(i);
            if (object == null || !seen.add(object)) {
                continue;
            }
            if (wanted.test(object.getClass())) {
                return object.getClass();
            } else if (object.getClass().getName().startsWith("akka.stream.")) {
                for (Field field : object.getClass().getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()
                            && field.trySetAccessible()) {
                        queue.add(Fields.get(field, object));
                    }
                }
            }
        }
        return null;
    }
}
