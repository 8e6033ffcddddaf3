package io.drl.akka.monitor;

/** Another node, as this node's collector sees it. It is immutable. Do not implement this interface. */
public interface PeerStats {
    /** Its address, with the uid that tells its runs apart: {@code akka://shop@10.0.0.2:25520#-31}. */
    String address();

    /**
     * One of these words, to which later releases may add.
     *
     * <ul>
     *   <li>{@code up}
     *   <li>{@code unreachable}: so says the cluster. What it holds stays.
     *   <li>{@code silent}: it has not answered the collector for two seconds.
     *   <li>{@code abandoned}: too many control messages piled up for it. What involves it stays until it is removed.
     *   <li>{@code recovering}: it has been removed, and what it held goes once the other nodes have answered.
     * </ul>
     */
    String status();

    /** The collector's messages that wait for room on the way to it. */
    long queuedControlMessages();

    /** The application messages of which it has yet to say whether they came. */
    long unsettledMessages();

    /** Whether the recovery from another node's removal is waiting for its answer. */
    boolean awaitedForRecovery();
}
