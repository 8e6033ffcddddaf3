package io.drl.akka.internal.protocol;

/** Where the protocol puts its controls. Those from one owner to one target must arrive in the order posted. */
@FunctionalInterface
public interface Outbox {
    void post(ActorName target, Control control);
}
