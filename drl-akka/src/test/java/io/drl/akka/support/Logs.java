package io.drl.akka.support;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;

/** The warnings and errors logged in this JVM while it is open, less those that a test has said it expects. */
public final class Logs implements AutoCloseable {
    private static final int SHOWN = 10;

    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);

    // Text only, since an event's arguments could keep a lease reachable.
    private final Queue<String> lines = new ConcurrentLinkedQueue<>();

    private final AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            if (event.getLevel().isGreaterOrEqual(Level.WARN)) {
                IThrowableProxy thrown = event.getThrowableProxy();
                lines.add(event.getLevel() + " " + event.getFormattedMessage()
                        + (thrown == null ? "" : "\n" + ThrowableProxyUtil.asString(thrown)));
            }
        }
    };

    public Logs() {
        appender.setContext(root.getLoggerContext());
        appender.start();
        root.addAppender(appender);
    }

    /** Waits for one error that has all these parts. */
    public void expectError(String... parts) {
        expect("ERROR", parts);
    }

    /** Waits for one warning that has all these parts. */
    public void expectWarning(String... parts) {
        expect("WARN", parts);
    }

    /** Fails if anything else was logged, including what the system's asynchronous logger has yet to pass on. */
    public void assertNothingElse(ActorSystem<?> system) {
        String marker = UUID.randomUUID().toString();
        system.classicSystem().log().warning(marker);
        expectWarning(marker);
        assertThat(firstLines()).as("unexpected warnings and errors").isEmpty();
    }

    private void expect(String level, String[] parts) {
        Patience.await("a log line").untilAsserted(() -> {
            boolean found = lines.stream()
                    .filter(line ->
                            line.startsWith(level) && Arrays.stream(parts).allMatch(line::contains))
                    .findFirst()
                    .map(lines::remove)
                    .orElse(false);
            assertThat(found)
                    .as("%s with %s among %s", level, List.of(parts), firstLines())
                    .isTrue();
        });
    }

    private List<String> firstLines() {
        return lines.stream().limit(SHOWN).toList();
    }

    @Override
    public void close() {
        root.detachAppender(appender);
    }
}
