package io.drl.akka.cluster.internal.protocol.sim;

/** What executions with plain references and forwarders must come across. */
enum LeaseEvent {
    REPAID,
    HELD,
    PASSED_ON_TWICE,
    BROUGHT_HOME,
    EXPOSED_REMOTELY,
    GRANTED_REMOTELY,
    TICKET_LOST,
    FLUSH_LOST,
    TICKET_AFTER_ITS_FLUSH,
    TICKET_FROM_A_REMOVED_NODE,
    TICKET_REFUSED,
    ORPHANED,
    LEASE_WRITTEN_OFF,
    KEPT_AS_STORED,
    KEPT_AS_UNCLAIMED,
    KEPT_AS_DROPPED_BY_A_FORWARDER,
    KEPT_FOR_A_STRANGER,
    KEPT_FOR_A_NODE_WITHOUT_LEASES,
    KEPT_AFTER_A_CRASH
}
