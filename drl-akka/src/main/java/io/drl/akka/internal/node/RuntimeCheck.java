package io.drl.akka.internal.node;

import akka.Version;
import akka.actor.ActorSystem;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.bridge.Dialect;
import io.drl.akka.internal.lookup.Linkage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks once that the Akka on the class path has the internals which the library was compiled against. */
public final class RuntimeCheck {
    /** Where the JVM enters the library. The cluster module need not be there. */
    static final List<String> ENTRANCES = List.of(
            "io.drl.akka.DRL",
            "io.drl.akka.cluster.internal.assembly.ClusterNode$Service",
            "io.drl.akka.cluster.internal.lending.TicketInstrument",
            "io.drl.akka.cluster.internal.wire.FrameSerializer");

    private static final @Nullable String REFUSAL = refusal();

    private RuntimeCheck() {}

    /** For code that runs before the collector starts, which then gives the reason. */
    public static boolean passes() {
        return REFUSAL == null;
    }

    static void require() {
        if (REFUSAL != null) {
            throw new IllegalStateException(REFUSAL);
        }
        if (!Dialect.isKnown(Version.current())) {
            Problems.LOG.warn(
                    "DRL: this is Akka {}, and drl-akka supports {}. The internals fit, but this release may reach"
                            + " actors in ways that the collector cannot see. Try it with drl.mode = observe first.",
                    Version.current(),
                    Dialect.SUPPORTED);
        }
    }

    private static @Nullable String refusal() {
        String scala = scalaOfRuntime();
        // The search reads some hundred class files, and the tests have done it for this build.
        if (Version.current().equals(Dialect.TESTED) && scala.equals("2.13")) {
            return null;
        }
        List<String> breaks = Linkage.breaks(RuntimeCheck.class.getClassLoader(), ENTRANCES);
        return breaks.isEmpty()
                ? null
                : "DRL: this is Akka " + Version.current() + " for Scala " + scala + ", and drl-akka supports "
                        + Dialect.SUPPORTED + ". Its internals differ: " + breaks.get(0)
                        + ". Depend on a supported release, or remove drl-akka.";
    }

    /** Scala 3 runs on the library of 2.13, and shows only by what its compiler leaves beside each class. */
    private static String scalaOfRuntime() {
        return ActorSystem.class.getResource("ActorSystem.tasty") != null
                ? "3"
                : scala.util.Properties.versionNumberString().replaceFirst("^(\\d+\\.\\d+).*", "$1");
    }
}
