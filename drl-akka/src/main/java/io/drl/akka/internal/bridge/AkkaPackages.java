package io.drl.akka.internal.bridge;

import java.util.Set;

/** Tells Akka's classes from those of an application in a package such as {@code akka.tutorial}. */
public final class AkkaPackages {
    /** What Akka and its modules have directly in {@code akka}. One that is missing here only keeps more actors. */
    private static final Set<String> MEMBERS = Set.of("""
            actor annotation cluster compat contrib coordination diagnostics discovery dispatch event grpc http io japi
            kafka macros management osgi parboiled2 pattern persistence pki projection protobuf protobufv3 remote
            rollingupdate routing serialization shapeless stream testkit util
            AkkaException AkkaVersion ConfigurationException Done NotUsed OnlyCauseStackTrace UnsupportedAkkaVersion
            Version""".split("\\s+", -1));

    private static final int START = "akka.".length();

    private AkkaPackages() {}

    /** Whether a class or a package is Akka's, given its name with dots or with slashes. */
    public static boolean has(String name) {
        if (!name.startsWith("akka.") && !name.startsWith("akka/")) {
            return false;
        }
        int end = START;
        while (end < name.length() && "./$".indexOf(name.charAt(end)) < 0) {
            end++;
        }
        return MEMBERS.contains(name.substring(START, end));
    }
}
