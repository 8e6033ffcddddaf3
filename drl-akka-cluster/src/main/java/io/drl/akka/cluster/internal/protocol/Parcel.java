package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The protocol's part of a letter, which is an application message between nodes.
 *
 * @param counter the owner that counted the letter, or null for the paper's null token
 * @param carried the targets of the refobs inside, which were created for the {@link Host#relay relay}
 */
public record Parcel(ActorName recipient, @Nullable ActorName counter, List<? extends ActorName> carried) {
    /** Whether losing the letter would leave a count or a refob unsettled. */
    boolean matters() {
        if (counter != null && !recipient.isRoot()) {
            return true;
        }
        for (ActorName target : carried) {
            if (!target.isRoot()) {
                return true;
            }
        }
        return false;
    }
}
