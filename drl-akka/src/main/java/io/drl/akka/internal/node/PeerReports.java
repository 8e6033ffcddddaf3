package io.drl.akka.internal.node;

import akka.actor.ActorRef;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The other nodes, as reports ask about them from any thread. The defaults are those of a node that is alone. */
public interface PeerReports {
    PeerReports NONE = new PeerReports() {};

    /**
     * What is wrong with a node.
     *
     * @param condition words that can follow the node's address
     * @param awaited the addresses of the nodes that its recovery waits for
     */
    record Trouble(String address, String condition, List<String> awaited) {
        public String sentence() {
            return "the node " + address + " " + condition
                    + (awaited.isEmpty() ? "" : ", and waits for " + String.join(", ", awaited));
        }
    }

    /** The state of each other node. */
    default List<PeerState> states() {
        return List.of();
    }

    /** Runs the action, on the aggregator's thread, whenever {@link #states} may have gained or lost a node. */
    default void onChange(Runnable action) {}

    /** For each local actor that other nodes have a plain reference to, their addresses. */
    default Map<ActorRef, Set<String>> borrowers() {
        return Map.of();
    }

    /** The node of a remote actor, as text that differs for each run of it. */
    default String home(ActorName remote) {
        return "";
    }

    /** What is wrong with the node that this owner depends on, or null. */
    default @Nullable Trouble trouble(ActorName owner) {
        return null;
    }

    /** Asks the node of this remote actor. The result fails within seconds if no answer comes. */
    default CompletableFuture<Inquiry.Answer> ask(ActorName remote, Inquiry inquiry) {
        throw new IllegalStateException("A node with no peers knows no remote actors");
    }
}
