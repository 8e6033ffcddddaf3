package io.drl.akka.internal.bridge;

import akka.actor.typed.internal.ActorContextImpl;
import org.slf4j.LoggerFactory;

/** Names an actor's logger as Akka would have, had our frames not been on the stack. */
final class Loggers {
    private Loggers() {}

    static boolean isNamed(ActorContextImpl<?> context) {
        return context.akka$actor$typed$internal$ActorContextImpl$$_logging() != null;
    }

    static void name(ActorContextImpl<?> context, Class<?> after) {
        context.akka$actor$typed$internal$ActorContextImpl$$_logging_$eq(ActorContextImpl.LoggingContext$.MODULE$.apply(
                LoggerFactory.getLogger(after.getName()),
                context.classicActorContext().props().deploy().tags(),
                context));
    }
}
