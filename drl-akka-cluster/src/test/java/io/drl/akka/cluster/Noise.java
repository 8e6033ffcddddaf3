package io.drl.akka.cluster;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Arrays;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/** While open, keeps out of the log the warnings that Akka gives for a slow machine or a node that comes or goes. */
final class Noise extends TurboFilter implements AutoCloseable {
    private static final List<String> WARNINGS = List.of(
            "Marking node as UNREACHABLE",
            "Scheduled sending of heartbeat was delayed",
            "heartbeat interval is growing too large",
            "Upstream failed, cause:",
            "Restarting stream due to failure",
            "is now quarantined",
            "Node has been marked as DOWN",
            "Trying to register to coordinator",
            "Requested shard homes");

    private final LoggerContext logback = (LoggerContext) LoggerFactory.getILoggerFactory();

    Noise() {
        start();
        logback.addTurboFilter(this);
    }

    @Override
    public FilterReply decide(
            Marker marker, Logger logger, Level level, String format, Object[] arguments, Throwable thrown) {
        if (level.toInt() != Level.WARN_INT || format == null) {
            return FilterReply.NEUTRAL;
        }
        String text = format + Arrays.toString(arguments);
        return WARNINGS.stream().anyMatch(text::contains) ? FilterReply.DENY : FilterReply.NEUTRAL;
    }

    @Override
    public void close() {
        logback.getTurboFilterList().remove(this);
    }
}
