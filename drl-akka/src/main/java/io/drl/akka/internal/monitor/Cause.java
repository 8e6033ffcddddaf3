package io.drl.akka.internal.monitor;

import io.drl.akka.internal.node.PeerReports.Trouble;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One reason for which an actor of this node lives. It never quotes a message. */
record Cause(Kind kind, List<Part> parts) {

    /** Whether a cause stays until the program or an operator does something, or should end by itself. */
    enum Span {
        LASTING,
        PASSING
    }

    /** Every kind of cause, with its wording. Each {@code %s} takes one part. */
    enum Kind {
        ROOT(Span.LASTING, "is a root: unmanaged code started it"),
        STUCK(Span.LASTING, Text.STUCK),
        TIMER(Span.LASTING, "has a timer with the key \"%s\""),
        TIMER_WITHOUT_KEY(Span.LASTING, "has a timer whose key is its message, a %s"),
        TIMER_WITH_FAULTY_KEY(Span.LASTING, "has a timer whose key is a %s"),
        RECEIVE_TIMEOUT(Span.LASTING, "has a receive timeout"),
        KEEP_ALIVE(Span.LASTING, "has an open %s"),
        FINDABLE(Span.LASTING, "%s"),
        WAITS(Span.LASTING, "waits for %s"),
        NO_CONSENT(
                Span.LASTING,
                "is waiting for consent, as its PostStop handler would notice its end. To give it, wrap its behavior"
                        + " in DRL.setup or configure %s"),
        HANDLER_KEEPS_STATE(
                Span.LASTING,
                "has a PostStop handler that captures its state or its context, so that an ActorRef to itself, or a"
                        + " cycle of them, keeps it. Let the handler capture only what it closes"),
        LEASED(
                Span.LASTING,
                "is exposed: a plain ActorRef from %s is still reachable, or the JVM has not collected it yet"),
        SERIALIZED(Span.LASTING, "is exposed for good: its ActorRef was serialized at %s"),
        LEASE_SERIALIZED(Span.LASTING, "is exposed for good: its ActorRef from %s was serialized at %s"),
        ESCAPED(Span.LASTING, "is exposed for good: its reference %s"),
        ESCAPED_ELSEWHERE(Span.LASTING, "is exposed for good: its reference %s (%s)"),
        LENT(
                Span.LASTING,
                "has a plain ActorRef on %s, which is still reachable there, or that JVM has not collected it yet"),
        SUBSCRIBED(Span.LASTING, "is subscribed to %s on the event stream, by its ActorRef from %s"),
        WITH_RECEPTIONIST(
                Span.LASTING, "is registered with the receptionist, or subscribed to it, by its ActorRef from %s"),
        SCHEDULED(Span.LASTING, "has a message that the scheduler is to send it, by its ActorRef from %s"),
        IN_SCHEDULED_TASK(Span.LASTING, "is held by a task of the scheduler, %s"),
        HELD_BY_UNMANAGED(Span.LASTING, "is held by the unmanaged actor %s (%s) %s"),
        CLASSIC_CONTEXT(Span.LASTING, "is exposed for good: classicActorContext() at %s"),
        SENT_OUT(Span.LASTING, "is exposed for good: %s sent its refob to the external actor %s"),
        SENT_OUT_ELSEWHERE(Span.LASTING, "is exposed for good: another node gave its refob to code outside DRL"),
        HELD_FROM_TROUBLED_NODE(Span.LASTING, "is held by %s, and %s"),
        WATCHES_ON_TROUBLED_NODE(Span.LASTING, "watches %s, and %s"),
        HELD_FROM_OTHER_NODE(Span.LASTING, "is held by %s on another node"),
        WATCHES_ON_OTHER_NODE(Span.LASTING, "watches %s on another node"),
        UNSTARTED(Span.PASSING, "has yet to start"),
        MAIL(Span.PASSING, "has messages to handle, or is stopping or restarting"),
        OWN_MESSAGE(Span.PASSING, "waits for %s"),
        GUARDED(
                Span.PASSING,
                "can be reached through its context or its ActorRef from %s, or the JVM has yet to find that it cannot"),
        IN_FLIGHT(Span.PASSING, "has messages in flight from %s"),
        HELD_BEYOND_SAMPLE(Span.PASSING, "is held by %s, whose own holders the report has not followed"),
        HELD_IN_TRANSIT(Span.PASSING, "is held by %s"),
        UNSETTLED(Span.PASSING, "has yet to settle with the stopped %s");

        private final Span span;
        private final String wording;

        Kind(Span span, String wording) {
            this.span = span;
            this.wording = wording;
        }

        Cause of(Part... parts) {
            return new Cause(this, List.of(parts));
        }
    }

    /** What fills a gap in the wording: for one actor, and for all that live for the same reason. */
    record Part(String text, String general) {
        static final String ANY = "*";

        /** An address, or a word with a digit in it. */
        private static final Pattern ID = Pattern.compile("\\w+://[^\\s\"]*[^\\s,\"]|(?<![\\w-])[\\w-]*\\d[\\w-]*");

        /** A class, a call site or a setting, which tells one cause from another. */
        static Part code(String text) {
            return new Part(text, text);
        }

        /** A path or an address, which does not. */
        static Part instance(Object name) {
            return new Part(name.toString(), ANY);
        }

        /** The user's own words, in which we can only guess what is an id. */
        static Part userText(String text) {
            String line = oneLine(text);
            return new Part(line, ID.matcher(line).replaceAll(ANY));
        }

        static Part trouble(Trouble trouble) {
            List<String> awaited = Collections.nCopies(trouble.awaited().size(), ANY);
            return new Part(trouble.sentence(), new Trouble(ANY, trouble.condition(), awaited).sentence());
        }

        static String oneLine(String text) {
            boolean cut = text.codePointCount(0, text.length()) > Tuning.REPORT_TEXT_LIMIT;
            String kept = cut ? text.substring(0, text.offsetByCodePoints(0, Tuning.REPORT_TEXT_LIMIT)) + "..." : text;
            return kept.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        }
    }

    Span span() {
        return kind.span;
    }

    /** Whether it only says that the JVM decides, which a known holder of a plain reference says better. */
    boolean isUpToTheJvm() {
        return kind == Kind.LEASED
                || kind == Kind.GUARDED
                || kind == Kind.NO_CONSENT
                || kind == Kind.HANDLER_KEEPS_STATE;
    }

    /** This cause for one actor, whose reference came from there. Only a holder with no field to name needs that. */
    Cause from(String site) {
        boolean wanted = kind == Kind.SUBSCRIBED || kind == Kind.WITH_RECEPTIONIST || kind == Kind.SCHEDULED;
        return wanted
                ? new Cause(
                        kind,
                        Stream.concat(parts.stream(), Stream.of(Part.code(site)))
                                .toList())
                : this;
    }

    /** Words that can follow the actor's path. */
    String phrase() {
        return fill(Part::text);
    }

    /** The phrase without what differs from one actor to the next. Reports group actors by it. */
    String general() {
        return fill(Part::general);
    }

    private String fill(Function<Part, String> form) {
        return parts.isEmpty()
                ? kind.wording
                : kind.wording.formatted(parts.stream().map(form).toArray());
    }

    /** Each phrase once, with its number if it is repeated, and no more of them than a reader can use. */
    static List<String> phrases(List<Cause> causes) {
        Map<Cause, Integer> counts = new LinkedHashMap<>();
        causes.forEach(cause -> counts.merge(cause, 1, Integer::sum));
        List<String> phrases = new ArrayList<>(0);
        counts.forEach((cause, count) -> {
            if (phrases.size() < Tuning.REPORT_MOST_CAUSES) {
                phrases.add(cause.phrase() + (count > 1 ? " (" + count + " times)" : ""));
            }
        });
        if (counts.size() > Tuning.REPORT_MOST_CAUSES) {
            phrases.add("has " + (counts.size() - Tuning.REPORT_MOST_CAUSES) + " more such causes");
        }
        return phrases;
    }
}
