package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.typed.internal.ActorContextImpl;
import org.slf4j.LoggerFactory;

/** Names an actor's logger as Akka would have, had our frames not been on the stack. */
final class Loggers {
    private Loggers() {}

    static boolean isNamed(ActorContextImpl<?> context) {
        return context.akka$actor$typed$internal$ActorContextImpl$$_logging() != null;
    }

    /** Comes before Akka's typed adapter logs. It would name the logger after its caller, which is now our shell. */
    static void nameForAdapter(ActorContextImpl<?> context) {
        if (!isNamed(context)) {
            name(context, ActorCell.class);
        }
    }

    /** Passes on what a user's adapter function returned. Akka is about to log if that is null. */
    static <R> R adapted(ActorContextImpl<?> context, R result) {
        if (result == null) {
            nameForAdapter(context);
        }
        return result;
    }

    static void name(ActorContextImpl<?> context, Class<?> after) {
        context.akka$actor$typed$internal$ActorContextImpl$$_logging_$eq(ActorContextImpl.LoggingContext$.MODULE$.apply(
                LoggerFactory.getLogger(after.getName()),
                context.classicActorContext().props().deploy().tags(),
                context));
    }
}
