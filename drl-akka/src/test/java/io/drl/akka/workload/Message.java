package io.drl.akka.workload;

import io.drl.akka.Refob;
import java.time.Duration;
import java.util.List;

/** The workload's protocol. The messages that actors send each other are plain data and refobs. */
public sealed interface Message {
    /**
     * One step, which leads to exactly {@code fuel - 1} more.
     *
     * @param seed decides what the recipient does
     * @param gifts refobs that the recipient may keep
     */
    record Work(long seed, int fuel, List<Refob<Message>> gifts) implements Message {}

    /** An ask, to be answered with the work itself. */
    record Echo(Work work, Refob<Work> replyTo) implements Message {}

    /** Work for a new child to put off with a receive timeout. It never leaves its node. */
    record Nap(Work work, Duration delay) implements Message {}

    /** Work that a worker has put off with a timer. It never leaves that worker. */
    record Due(Work work, boolean byReceiveTimeout) implements Message {}

    /** The end of a worker's stashing. It never leaves that worker. */
    record Unstash() implements Message {}
}
