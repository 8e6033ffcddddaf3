package io.drl.akka.internal.protocol;

/** Where a reference has gone that no lease can follow. The names are part of the wire format. */
public enum Escape {
    TEXT("was turned into text or bytes"),
    JOURNAL("was persisted"),
    DISTRIBUTED_DATA("was put in Distributed Data"),
    NODE_WITHOUT_LEASES("was sent to a node that has no drl-akka-cluster, runs 0.1.0 or has drl.mode = off"),
    STRANGER("was sent to a node that was no full member of the cluster"),
    UNCLAIMED("was sent in a message whose serializer did not resolve it on arrival"),
    CRASH("was held by a node that crashed, and may have stored it or sent it to a node without leases"),
    UNMANAGED("went in a refob through a region, a proxy or a router, and then to code outside DRL");

    /** Words that can follow "its reference". */
    public final String text;

    Escape(String text) {
        this.text = text;
    }
}
