package io.drl.akka.oneline.workload;

import akka.actor.DeadLetter;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.sysmsg.Suspend;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import org.slf4j.LoggerFactory;

/** Notes dead letters, warnings and errors while it is open. */
final class Mishaps extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final World world;

    Mishaps(ActorSystem<?> system, World world) {
        this.world = world;
        setContext(root.getLoggerContext());
        start();
        root.addAppender(this);
        system.eventStream()
                .tell(new EventStream.Subscribe<>(
                        DeadLetter.class,
                        system.systemActorOf(
                                Behaviors.<DeadLetter>receiveMessage(letter -> {
                                    note(letter);
                                    return Behaviors.same();
                                }),
                                "mishaps",
                                Props.empty())));
    }

    private void note(DeadLetter letter) {
        Object message = letter.message();
        String text = message instanceof Message
                ? message.toString()
                : message.getClass().getSimpleName();
        // The back-off supervisor schedules this for itself, so the clock decides whether it comes too late.
        // And an actor that fails sends Suspend to each child, of which one may have stopped just then.
        if (!text.equals("ResetRestartCount") && !(message instanceof Suspend)) {
            world.note("dead letter to " + letter.recipient().path().toStringWithoutAddress() + ": " + text);
        }
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (event.getLevel().isGreaterOrEqual(Level.WARN)) {
            world.note(event.getLevel() + " " + event.getFormattedMessage());
        }
    }

    @Override
    public void close() {
        root.detachAppender(this);
    }
}
