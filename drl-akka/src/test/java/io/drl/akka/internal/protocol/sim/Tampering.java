package io.drl.akka.internal.protocol.sim;

/** A way for the host to leave out part of the protocol, to show that the simulator would notice. */
public enum Tampering {
    NONE,
    /** Neither end counts an application message. */
    DROP_MESSAGE_COUNT,
    /** An actor passes on a refob to another and records nothing. */
    DROP_CREATED_USING,
    /** A Release takes effect although messages that it reports are undelivered. */
    DROP_WAIT_BEFORE_RELEASE,
    /** All of an owner's holdings have one token. */
    EQUAL_TOKENS,
    /** The target learns a token without the empty Info queueing behind the owner's earlier controls. */
    SKIP_EMPTY_INFO,
    /** A write-off overtakes the stopped owner's last controls. */
    EARLY_WRITE_OFF,
    /** An actor sends an Info though it has had no turn since its snapshot. */
    INFO_WITHOUT_A_TURN
}
