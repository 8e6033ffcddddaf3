package io.drl.akka.cluster.internal.transport;

import akka.cluster.ClusterEvent;
import akka.cluster.UniqueAddress;
import java.util.Set;
import scala.jdk.javaapi.CollectionConverters;

/** Akka's record of the members that it has removed in the last day. It gossips that to later members too. */
public final class Tombstones {
    /** The class of the event that has the whole record. */
    public static final Class<?> EVENT = ClusterEvent.MemberTombstonesChanged.class;

    private Tombstones() {}

    public static Set<UniqueAddress> in(Object event) {
        return CollectionConverters.asJava(((ClusterEvent.MemberTombstonesChanged) event).tombstones());
    }
}
