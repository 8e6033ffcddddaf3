package io.drl.akka.internal.protocol;

import java.util.List;

/**
 * What a report asks of the node that runs some actors. Neither it nor its answer is a refob, or changes any knowledge.
 *
 * @param actors to be portrayed, together with as many of their owners on that node as it sees fit
 * @param holds to be explained by their owners, which are on that node
 */
public record Inquiry(List<ActorName> actors, List<Hold> holds) {
    /** One actor's refobs to another. */
    public record Hold(ActorName owner, ActorName target) {}

    /** The portraits, and for each hold in turn the words that say where the owner keeps it. */
    public record Answer(List<Portrait> portraits, List<String> places) {}

    /**
     * One actor. Each cause is a phrase that can follow its path, such as "is a root".
     *
     * @param behavior a name by which its author knows it
     * @param causes what keeps it until the program or an operator does something
     * @param passing what keeps it just now, and should end by itself
     * @param owners the running actors that can wake it
     */
    public record Portrait(
            ActorName actor,
            String behavior,
            Fate fate,
            List<String> causes,
            List<String> passing,
            List<Owner> owners) {}

    /** An actor that holds the portrayed one, or else is watched by it. */
    public record Owner(ActorName actor, boolean holds) {}

    /** What the collector has made of an actor. */
    public enum Fate {
        ALIVE,
        /** Found to be garbage in observe mode. */
        COLLECTABLE,
        CONDEMNED,
        STOPPED
    }
}
