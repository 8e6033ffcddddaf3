package io.drl.akka.internal.monitor;

import akka.actor.ActorPath;
import akka.actor.ActorPaths;
import akka.actor.ActorRef;
import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.census.Kinds;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Owner;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Searches breadth first through an actor's owners, on any node, for the nearest lasting cause. One that should pass,
 * such as a full mailbox, would hide a leak behind it, so it is the answer only if there is no other.
 */
final class WhyAlive {

    /** A path, perhaps as the {@code toString} of a reference has it, with its address and uid apart. */
    private static final Pattern PATH = Pattern.compile(
            "(?:\\w+\\[)?(?<address>[\\w.+-]+://[^/\\s]+)?/?(?<path>[^#\\]\\s]+?)/?(?:#(?<uid>-?\\d{1,10}))?\\]?");

    private final Collector collector;
    private final InquiryRouter router;
    private final IdentityHashMap<ActorName, Portrait> portraits = new IdentityHashMap<>();

    /** For each actor that the search has reached, the hop that leads from it towards the one asked about. */
    private final IdentityHashMap<ActorName, Step> steps = new IdentityHashMap<>();

    private boolean timedOut;

    private record Step(@Nullable Portrait target, boolean holds) {}

    WhyAlive(Collector collector) {
        this.collector = collector;
        router = new InquiryRouter(collector, new LocalPortraits(collector));
    }

    String explain(String text) {
        ActorSystem<?> system = collector.system();
        Address own = new Address(system.address().protocol(), system.name());
        ActorPath path = parse(text.strip(), own);
        if (path == null) {
            return "\"" + text + "\" is no actor path. Give one like /user/a/b or " + own + "/user/a/b.\n";
        } else if (!path.address().equals(own) && !path.address().equals(system.address())) {
            return path + " is not in this actor system, which is " + system.address() + ". Ask on its own node.\n";
        }
        ActorPath local = ActorPaths.fromString(own
                + path.toSerializationFormat()
                        .substring(path.address().toString().length()));
        ActorRef real = Refs.running(system, local);
        if (real == null) {
            return collector.collectedPaths().wasCollected(local)
                    ? path + " has been collected.\n"
                    : "No actor is at " + path.toSerializationFormat() + ": it has stopped, or never existed.\n";
        }
        LocalActor<?> actor = LocalActor.of(real);
        if (actor != null) {
            return explain(actor);
        }
        String kind = Kinds.ofUnmanaged(real);
        return path + " (" + kind + ") is not managed, so the collector never stops it. " + Advice.ofUnmanaged(kind)
                + "\n";
    }

    private static @Nullable ActorPath parse(String text, Address own) {
        Matcher parts = PATH.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        try {
            String address = parts.group("address") == null ? own.toString() : parts.group("address");
            String uid = parts.group("uid") == null ? "" : "#" + Integer.parseInt(parts.group("uid"));
            return ActorPaths.fromString(address + "/" + parts.group("path") + uid);
        } catch (Exception malformed) {
            // Akka throws the checked MalformedURLException without declaring it.
            return null;
        }
    }

    private String explain(LocalActor<?> actor) {
        Portrait subject = portraits(List.of(actor)).get(0);
        String name = Text.actor(subject);
        return switch (subject.fate()) {
            case STOPPED -> name + (actor.isCondemned() ? " has been collected.\n" : " has stopped.\n");
            case CONDEMNED ->
                name + " is garbage. It is stopping, or waits for the other nodes of its cycle to agree.\n";
            case COLLECTABLE -> name + " is garbage. It runs only because drl.mode = observe.\n";
            case ALIVE -> describe(subject, search(subject));
        };
    }

    private String describe(Portrait subject, @Nullable Chain chain) {
        StringBuilder text = new StringBuilder(Text.actor(subject));
        if (chain != null) {
            text.append(" is alive.\n");
            chain.lines(router.places(chain.holds()))
                    .forEach(line -> text.append("  ").append(line).append('\n'));
            if (!chain.causes().equals(subject.passing())) {
                subject.passing()
                        .forEach(
                                cause -> text.append("  It also ").append(cause).append(".\n"));
            }
        } else if (!timedOut) {
            text.append(" has no cause to live, and should go once the collector has caught up.\n");
        } else {
            text.append(" is alive.\n");
        }
        if (timedOut) {
            text.append("  The search ran out of time after ")
                    .append(Text.count(steps.size(), "holder"))
                    .append(", with no lasting cause among them.\n");
        }
        return text.toString();
    }

    private @Nullable Chain search(Portrait subject) {
        long deadline = System.nanoTime() + Tuning.REPORT_SEARCH_NANOS;
        Chain passing = null;
        steps.put(subject.actor(), new Step(null, false));
        for (List<Portrait> level = List.of(subject); !level.isEmpty(); ) {
            List<ActorName> next = new ArrayList<>();
            for (Portrait portrait : level) {
                if (portrait.fate() == Fate.ALIVE) {
                    if (!portrait.causes().isEmpty()) {
                        return chain(portrait, portrait.causes());
                    } else if (passing == null && !portrait.passing().isEmpty()) {
                        passing = chain(portrait, portrait.passing());
                    }
                    addOwners(portrait, next);
                } else if (portrait.fate() == Fate.COLLECTABLE
                        && collector.settings().mode() == Mode.COLLECT) {
                    return chain(portrait, List.of("is garbage, but runs on a node with drl.mode = observe"));
                } else if (passing == null && portrait.fate() == Fate.CONDEMNED) {
                    passing = chain(portrait, List.of("is being collected, and has yet to finish PostStop"));
                }
            }
            timedOut = !next.isEmpty() && System.nanoTime() - deadline > 0;
            level = timedOut ? List.of() : portraits(next);
        }
        return passing;
    }

    private void addOwners(Portrait portrait, List<ActorName> next) {
        for (Owner owner : portrait.owners()) {
            if (steps.putIfAbsent(owner.actor(), new Step(portrait, owner.holds())) == null) {
                next.add(owner.actor());
            }
        }
    }

    private List<Portrait> portraits(List<ActorName> actors) {
        List<ActorName> unknown =
                actors.stream().filter(actor -> !portraits.containsKey(actor)).toList();
        router.portraits(unknown).forEach(portrait -> portraits.putIfAbsent(portrait.actor(), portrait));
        return actors.stream()
                .map(actor -> portraits.getOrDefault(
                        actor, new Portrait(actor, "", Fate.STOPPED, List.of(), List.of(), List.of())))
                .toList();
    }

    private Chain chain(Portrait source, List<String> causes) {
        List<Link> links = new ArrayList<>();
        Portrait owner = source;
        for (Step step; (step = steps.get(owner.actor())) != null && step.target() != null; ) {
            links.add(new Link(owner, step.target(), step.holds()));
            owner = step.target();
        }
        return new Chain(source, causes, links);
    }
}
