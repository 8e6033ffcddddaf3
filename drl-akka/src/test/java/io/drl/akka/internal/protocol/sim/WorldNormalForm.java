package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.search.Fields;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Erases from a world what tells only how it came about, so that a search meets each state once. */
public final class WorldNormalForm {
    private WorldNormalForm() {}

    static void apply(World world) {
        Network network = world.network;
        // Only this tampering asks which messages a Release has overtaken.
        if (world.tampering != Tampering.DROP_WAIT_BEFORE_RELEASE) {
            network.controls.replaceAll(posted -> new Network.Posted(posted.target(), posted.control(), 0));
            sortMessages(network);
        }
        network.controls.sort(
                Comparator.comparing((Network.Posted posted) -> posted.target().toString())
                        .thenComparing(posted -> posted.control().owner().toString()));
        Aggregator aggregator = Fields.get(world, "aggregator");
        for (SimActor actor : world.actors) {
            if (network.snapshots.stream().noneMatch(snapshot -> snapshot.actor() == actor)) {
                restartVersions(actor, aggregator);
            }
        }
    }

    /** Forgets when the messages were sent. Any of them may be handled next. */
    public static void sortMessages(Network network) {
        Fields.set(network, "clock", 0L);
        network.messages.forEach(message -> Fields.set(message, "time", 0L));
        network.messages.sort(Comparator.comparing(message -> message.to + " " + message + message.inTransit));
    }

    // Versions are compared only with each other, and with 0 for none.
    private static void restartVersions(SimActor actor, Aggregator aggregator) {
        long version = actor.knowledge.version();
        List<Set<SimActor>> holdings = actor.holdingsAtSnapshots;
        if (version > 1 && aggregator.shard().version(actor) == version) {
            Map<?, ?> naive = Fields.get(Fields.get(aggregator, "naive"), "store");
            Fields.set(naive.get(actor), "version", 1L);
            Fields.set(Fields.get(actor, "vertex"), "version", 1L);
            Fields.set(actor.knowledge, "version", 1L);
            holdings.subList(0, holdings.size() - 1).clear();
        }
        if (actor.stage == SimActor.Stage.GONE) {
            holdings.clear();
            Fields.set(actor, "knowledge", new Knowledge(actor));
            actor.dirty = false;
            actor.askedForWhole = false;
        }
    }
}
