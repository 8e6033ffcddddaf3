package io.drl.akka.internal.node;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The other nodes, as reports ask about them from any thread. The defaults are those of a node that is alone. */
public interface PeerReports {
    PeerReports NONE = new PeerReports() {};

    /** The state of each other node. */
    default List<PeerState> states() {
        return List.of();
    }

    /** The node of a remote actor, as text that differs for each run of it. */
    default String home(ActorName remote) {
        return "";
    }

    /** What is wrong with the node that this owner depends on, as a sentence that names it, or null. */
    default @Nullable String trouble(ActorName owner) {
        return null;
    }

    /** Asks the node of this remote actor. The result fails within seconds if no answer comes. */
    default CompletableFuture<Inquiry.Answer> ask(ActorName remote, Inquiry inquiry) {
        throw new IllegalStateException("A node with no peers knows no remote actors");
    }
}
