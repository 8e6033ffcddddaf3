package io.drl.akka.internal.monitor;

import io.drl.akka.internal.protocol.Inquiry.Hold;
import io.drl.akka.internal.protocol.Inquiry.Portrait;

/** One hop of a chain: the owner holds the target, or else is watched by it. */
record Link(Portrait owner, Portrait target, boolean holds) {
    Hold hold() {
        return new Hold(owner.actor(), target.actor());
    }
}
