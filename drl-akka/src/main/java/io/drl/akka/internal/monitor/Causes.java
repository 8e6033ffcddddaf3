package io.drl.akka.internal.monitor;

import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.context.ManagedActor;
import io.drl.akka.internal.lease.Guard;
import io.drl.akka.internal.lease.Parker;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.settings.SetupAllSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an actor knows of that can wake it, as phrases that can follow its path. They never quote a message. */
record Causes(List<String> lasting, List<String> passing) {
    private static final int TEXT_LIMIT = 300;
    private static final int MOST = 10;

    /** Asks an actor whose turn the caller has. */
    static Causes of(ManagedActor state) {
        Shell shell = state.shell();
        List<String> lasting = new ArrayList<>();
        List<String> passing = new ArrayList<>();
        shell.forEachTimer((key, message) -> lasting.add("has a timer " + describeKey(key, message)));
        if (shell.hasReceiveTimeout()) {
            lasting.add("has a receive timeout");
        }
        Pins pins = state.pinsIfAny();
        for (Pin pin : pins == null ? List.<Pin>of() : pins.all()) {
            String verb = pin.kind == Pin.Kind.KEEP_ALIVE ? "has an open " : "waits for ";
            (pin.kind == Pin.Kind.OWN_MESSAGE ? passing : lasting).add(verb + oneLine(pin.toString()));
        }
        if (!shell.isQuiet()) {
            passing.add("has messages to handle, or is stopping or restarting");
        }
        addParking(state, lasting, passing);
        return new Causes(summary(lasting), summary(passing));
    }

    private static void addParking(ManagedActor state, List<String> lasting, List<String> passing) {
        Guard guard = state.actor().standingGuard();
        String handler = guard == null ? null : guard.awaitsConsentFor();
        Parker parker = state.parkerIfAny();
        if (handler != null) {
            String line = handler.indexOf(' ') < 0 ? " += \"" + handler + "\"" : " = all";
            lasting.add(
                    "is waiting for consent, as its PostStop handler would notice its end. To give it, wrap its behavior"
                            + " in DRL.setup or configure " + SetupAllSettings.CONSENT + line);
        } else if (guard != null) {
            passing.add(
                    "can be reached through its ActorRef or its context, or the JVM has yet to find that it cannot");
        } else if (parker != null && parker.handlerKeepsState() && state.actor().hasLeases()) {
            lasting.add(
                    "has a PostStop handler that captures its state or its context, so that an ActorRef to itself, or a"
                            + " cycle of them, keeps it. Let the handler capture only what it closes");
        }
    }

    /** Each phrase once, with its number if it is repeated, and no more of them than a reader can use. */
    static List<String> summary(List<String> phrases) {
        if (phrases.size() < 2) {
            return phrases;
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        phrases.forEach(phrase -> counts.merge(phrase, 1, Integer::sum));
        List<String> summary = new ArrayList<>();
        counts.entrySet().stream()
                .limit(MOST)
                .forEach(each ->
                        summary.add(each.getKey() + (each.getValue() > 1 ? " (" + each.getValue() + " times)" : "")));
        if (counts.size() > MOST) {
            summary.add("has " + (counts.size() - MOST) + " more such causes");
        }
        return summary;
    }

    // A timer that was started with no key has its message as the key, and that must not be shown.
    private static String describeKey(Object key, Object message) {
        String type = key.getClass().getName();
        try {
            return key.equals(message)
                    ? "whose key is its message, a " + type
                    : "with the key \"" + oneLine(String.valueOf(key)) + "\"";
        } catch (RuntimeException | StackOverflowError e) {
            return "whose key is a " + type;
        }
    }

    private static String oneLine(String text) {
        boolean cut = text.codePointCount(0, text.length()) > TEXT_LIMIT;
        String kept = cut ? text.substring(0, text.offsetByCodePoints(0, TEXT_LIMIT)) + "..." : text;
        return kept.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
