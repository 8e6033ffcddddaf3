package io.drl.akka.internal.monitor;

import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.context.ManagedActor;
import io.drl.akka.internal.lease.Guard;
import io.drl.akka.internal.lease.Leases;
import io.drl.akka.internal.lease.Parker;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.monitor.Cause.Kind;
import io.drl.akka.internal.monitor.Cause.Part;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.settings.SetupAllSettings;
import java.util.ArrayList;
import java.util.List;

/** Finds the causes that the shard does not know: those in an actor's state, and in its leases. */
final class Causes {
    private Causes() {}

    /** Asks an actor whose turn the caller has. */
    static List<Cause> inState(ManagedActor state) {
        Shell shell = state.shell();
        List<Cause> causes = new ArrayList<>();
        shell.forEachTimer((key, message) -> causes.add(timer(key, message)));
        if (shell.hasReceiveTimeout()) {
            causes.add(Kind.RECEIVE_TIMEOUT.of());
        }
        Pins pins = state.pinsIfAny();
        if (pins != null) {
            pins.all().forEach(pin -> causes.add(pin(pin)));
        }
        if (!shell.isQuiet()) {
            causes.add(Kind.MAIL.of());
        }
        addParking(state, causes);
        return causes;
    }

    /** Any thread may ask. */
    static List<Cause> inLeases(Leases leases) {
        Permanence permanence = leases.permanence();
        return permanence != null
                ? List.of(exposedForGood(permanence))
                : leases.origins().stream()
                        .map(origin -> Kind.LEASED.of(Part.code(origin)))
                        .toList();
    }

    static Cause exposedForGood(Permanence permanence) {
        if (permanence instanceof Permanence.SentOut out) {
            return Kind.SENT_OUT.of(Part.instance(out.sender()), Part.instance(out.recipient()));
        } else if (permanence instanceof Permanence.Escaped escaped) {
            Part how = Part.code(escaped.escape().text);
            String node = escaped.node();
            return node == null ? Kind.ESCAPED.of(how) : Kind.ESCAPED_ELSEWHERE.of(how, Part.instance(node));
        } else if (permanence instanceof Permanence.Serialized serialized) {
            String origin = serialized.origin();
            Part site = Part.code(serialized.site());
            return origin == null ? Kind.SERIALIZED.of(site) : Kind.LEASE_SERIALIZED.of(Part.code(origin), site);
        }
        return Kind.CLASSIC_CONTEXT.of(Part.code(((Permanence.ClassicContext) permanence).site()));
    }

    static Cause pin(Pin pin) {
        String text = Part.oneLine(pin.toString());
        return switch (pin.kind) {
            case KEEP_ALIVE -> Kind.KEEP_ALIVE.of(Part.userText(pin.toString()));
            case FINDABLE -> Kind.FINDABLE.of(Part.code(text));
            case OWN_MESSAGE -> Kind.OWN_MESSAGE.of(Part.code(text));
            case CHILD, WATCH -> Kind.WAITS.of(new Part(text, pin.kind.text + " " + Part.ANY));
            case FUTURE, SCHEDULED, BACKOFF -> Kind.WAITS.of(Part.code(text));
        };
    }

    // A timer that was started with no key has its message as the key, and that must not be shown.
    static Cause timer(Object key, Object message) {
        Part type = Part.code(key.getClass().getName());
        try {
            return key.equals(message)
                    ? Kind.TIMER_WITHOUT_KEY.of(type)
                    : Kind.TIMER.of(Part.userText(String.valueOf(key)));
        } catch (RuntimeException | StackOverflowError e) {
            return Kind.TIMER_WITH_FAULTY_KEY.of(type);
        }
    }

    private static void addParking(ManagedActor state, List<Cause> causes) {
        Guard guard = state.actor().standingGuard();
        String handler = guard == null ? null : guard.awaitsConsentFor();
        Parker parker = state.parkerIfAny();
        if (handler != null) {
            String value = handler.indexOf(' ') < 0 ? " += \"" + handler + "\"" : " = all";
            causes.add(Kind.NO_CONSENT.of(Part.code(SetupAllSettings.CONSENT + value)));
        } else if (guard != null) {
            causes.add(Kind.GUARDED.of(Part.code(state.actor().sites())));
        } else if (parker != null && parker.handlerKeepsState() && state.actor().hasLeases()) {
            causes.add(Kind.HANDLER_KEEPS_STATE.of());
        }
    }
}
