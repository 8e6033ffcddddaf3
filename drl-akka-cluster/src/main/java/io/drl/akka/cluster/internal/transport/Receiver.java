package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorRef;
import org.jspecify.annotations.Nullable;

/** Takes what comes for a node's gateway, on Artery's inbound threads. */
public interface Receiver {
    /** The destination is the local path that the message's slot stands for, and empty for the gateway itself. */
    void receive(Object message, String destination, @Nullable ActorRef sender);
}
