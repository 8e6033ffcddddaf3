package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.node.PeerReports.Trouble;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Hold;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Puts questions about actors to the nodes that run them. A node that fails to answer gets one made up for it. */
final class InquiryRouter {
    private final Collector collector;
    private final LocalPortraits own;

    InquiryRouter(Collector collector, LocalPortraits own) {
        this.collector = collector;
        this.own = own;
    }

    /** Portraits of these actors, and of some that hold them. */
    List<Portrait> portraits(List<ActorName> actors) {
        return byHome(actors, actor -> actor).stream()
                .map(group -> ask(group.get(0), new Inquiry(group, List.of())))
                .toList()
                .stream()
                .flatMap(answer -> answer.join().portraits().stream())
                .toList();
    }

    /** Where each owner keeps its refob. */
    Map<Hold, String> places(List<Hold> holds) {
        List<List<Hold>> groups = byHome(holds, Hold::owner);
        List<CompletableFuture<Inquiry.Answer>> answers = groups.stream()
                .map(group -> ask(group.get(0).owner(), new Inquiry(List.of(), group)))
                .toList();
        Map<Hold, String> places = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            List<String> given = answers.get(i).join().places();
            for (int j = 0; j < given.size(); j++) {
                places.put(groups.get(i).get(j), given.get(j));
            }
        }
        return places;
    }

    private <T> List<List<T>> byHome(List<T> items, Function<T, ActorName> actor) {
        Map<Object, List<T>> groups = new LinkedHashMap<>();
        for (T item : items) {
            ActorName name = actor.apply(item);
            Object home = name instanceof LocalActor<?> local
                    ? local.node()
                    : collector.peerReports().home(name);
            groups.computeIfAbsent(home, any -> new ArrayList<>()).add(item);
        }
        return List.copyOf(groups.values());
    }

    private CompletableFuture<Inquiry.Answer> ask(ActorName anyThere, Inquiry inquiry) {
        if (!anyThere.isRemote()) {
            // Two actor systems in one JVM can hold each other's actors.
            Collector home = anyThere instanceof LocalActor<?> local
                    ? Collector.of(local.node().system())
                    : collector;
            return CompletableFuture.completedFuture(
                    (home.equals(collector) ? own : new LocalPortraits(home)).answer(inquiry));
        }
        return collector.peerReports().ask(anyThere, inquiry).exceptionally(failure -> {
            Trouble trouble = collector.peerReports().trouble(anyThere);
            String why = trouble != null
                    ? trouble.sentence()
                    : "the node " + collector.peerReports().home(anyThere) + " did not answer in time";
            return silence(inquiry, why);
        });
    }

    private static Inquiry.Answer silence(Inquiry inquiry, String why) {
        List<String> cause = List.of("counts as live, since " + why);
        return new Inquiry.Answer(
                inquiry.actors().stream()
                        .map(actor -> new Portrait(actor, "", Fate.ALIVE, cause, List.of(), List.of()))
                        .toList(),
                inquiry.holds().stream()
                        .map(hold -> "in an unknown field, since " + why)
                        .toList());
    }
}
