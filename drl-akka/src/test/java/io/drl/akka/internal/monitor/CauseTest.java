package io.drl.akka.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorPaths;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.node.PeerReports.Trouble;
import io.drl.akka.internal.pin.Pin;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CauseTest {
    private record Tick2() {}

    @Test
    void aClassOrCallSiteKeepsItsDigits() {
        assertThat(Causes.timer(new Tick2(), new Tick2()).general()).endsWith("CauseTest$Tick2");
        assertThat(Causes.pin(new Pin(Pin.Kind.SCHEDULED, "(v2.Retry)", null)).general())
                .isEqualTo("waits for a message from scheduleOnce (v2.Retry)");
        assertThat(Causes.exposedForGood(
                                new Permanence.Serialized("getSelf() at S3.run(Unknown Source)", "S3.put(S3.java:7)"))
                        .general())
                .isEqualTo(
                        "is exposed for good: its ActorRef from getSelf() at S3.run(Unknown Source) was serialized at S3.put(S3.java:7)");
    }

    @Test
    void idsInTheUsersTextAreMasked() {
        Cause timer = Causes.timer("100% of order-17", "tick");
        assertThat(timer.phrase()).isEqualTo("has a timer with the key \"100% of order-17\"");
        assertThat(timer.general()).isEqualTo("has a timer with the key \"*% of *\"");
        assertThat(Causes.pin(new Pin(Pin.Kind.KEEP_ALIVE, "\"job 4 for akka://s/user/a\"", null))
                        .general())
                .isEqualTo("has an open keepAlive \"job * for *\"");
    }

    @Test
    void pathsAndAddressesAreMasked() {
        assertThat(Causes.pin(new Pin(Pin.Kind.WATCH, "akka://s/user/a", null)).general())
                .isEqualTo("waits for the end of the watched actor *");
        Cause out = Causes.exposedForGood(new Permanence.SentOut(
                ActorPaths.fromString("akka://s/user/a"), ActorPaths.fromString("akka://s/user/b")));
        assertThat(out.phrase())
                .isEqualTo("is exposed for good: akka://s/user/a sent its refob to the external actor akka://s/user/b");
        assertThat(out.general()).isEqualTo("is exposed for good: * sent its refob to the external actor *");
        assertThat(Cause.Part.trouble(new Trouble("a", "is gone", List.of("b", "c"))))
                .isEqualTo(new Cause.Part(
                        "the node a is gone, and waits for b, c", "the node * is gone, and waits for *, *"));
    }

    @Test
    void repeatsAreCountedAndALongListIsCut() {
        List<Cause> causes = new ArrayList<>(List.of(Causes.timer(0, "tick")));
        for (int key = 0; key < 15; key++) {
            causes.add(Causes.timer(key, "tick"));
        }
        assertThat(Cause.phrases(causes))
                .hasSize(11)
                .startsWith("has a timer with the key \"0\" (2 times)", "has a timer with the key \"1\"")
                .endsWith("has 5 more such causes");
    }
}
