package io.drl.akka.differential;

import akka.actor.AllDeadLetters;
import akka.actor.SuppressedDeadLetter;
import akka.actor.typed.ActorSystem;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import io.drl.akka.DRL;
import io.drl.akka.internal.bridge.Listener;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.helpers.MessageFormatter;

/** Adds to each run's transcript what Akka says about it: log entries, dead letters and unhandled messages. */
final class Recorder extends TurboFilter implements AutoCloseable {
    private static final Pattern RUN = Pattern.compile("/user/(run\\d+)");

    private final LoggerContext logging = (LoggerContext) LoggerFactory.getILoggerFactory();
    private final Map<String, Run> runs = new ConcurrentHashMap<>();
    private final List<String> complaints = new CopyOnWriteArrayList<>();

    Recorder(ActorSystem<?> system) {
        start();
        logging.addTurboFilter(this);
        Listener.onEvent(system, AllDeadLetters.class, this::record);
    }

    void add(Run run) {
        runs.put(run.id, run);
    }

    /** Takes the warnings and errors that the library has logged about any run. */
    List<String> takeComplaints() {
        List<String> taken = List.copyOf(complaints);
        complaints.clear();
        return taken;
    }

    private void record(AllDeadLetters letter) {
        Run run = runOf(letter.recipient().path().toString());
        if (run != null && !(letter instanceof SuppressedDeadLetter)) {
            String sender =
                    letter.sender() == null ? "nobody" : letter.sender().path().name();
            run.note(
                    letter.getClass().getSimpleName() + " " + letter.recipient().path(),
                    letter.message() + " from " + sender);
        }
    }

    @Override
    public FilterReply decide(
            Marker marker, Logger logger, Level level, String format, Object[] args, Throwable cause) {
        if (!level.isGreaterOrEqual(Level.INFO)) {
            return FilterReply.NEUTRAL;
        }
        String text =
                format == null ? "" : MessageFormatter.arrayFormat(format, args).getMessage();
        String source = MDC.get("akkaSource");
        Run run = runOf(source + " " + text);
        if (run == null) {
            return FilterReply.NEUTRAL;
        } else if (format == null) {
            return FilterReply.ACCEPT;
        }
        if (logger.getName().equals(DRL.class.getName())) {
            complaints.add(text);
        } else {
            Map<String, String> mdc = new TreeMap<>(source == null ? Map.of() : MDC.getCopyOfContextMap());
            mdc.keySet().removeAll(Set.of("akkaSource", "akkaAddress", "sourceActorSystem"));
            String name = logger.getName().replace(getClass().getPackageName() + ".", "");
            run.note(
                    source == null ? "log" : "log " + source,
                    level + " " + name + " " + text + (mdc.isEmpty() ? "" : " " + mdc));
        }
        return FilterReply.DENY;
    }

    private Run runOf(String text) {
        Matcher matcher = RUN.matcher(text);
        return matcher.find() ? runs.get(matcher.group(1)) : null;
    }

    @Override
    public void close() {
        logging.getTurboFilterList().remove(this);
    }
}
