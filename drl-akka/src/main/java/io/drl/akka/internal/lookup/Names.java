package io.drl.akka.internal.lookup;

import io.drl.akka.internal.bridge.AkkaPackages;
import java.util.List;
import java.util.Set;

/** Tells by its name whose a class is, and what it is to Akka. */
final class Names {
    static final String OBJECT = "java/lang/Object";
    static final String TYPED = "akka/actor/typed/";
    static final String BEHAVIOR = TYPED + "Behavior";
    static final String RECEIVE = TYPED + "javadsl/Receive";
    static final String RECEIVE_BUILDER = TYPED + "javadsl/ReceiveBuilder";

    static final Set<String> TYPED_CONTEXTS = Set.of(
            TYPED + "javadsl/ActorContext",
            TYPED + "scaladsl/ActorContext",
            TYPED + "TypedActorContext",
            TYPED + "internal/ActorContextImpl",
            TYPED + "internal/adapter/ActorContextAdapter",
            "akka/actor/ClassicActorContextProvider",
            "io/drl/akka/DrlContext");
    static final Set<String> CLASSIC_CONTEXTS =
            Set.of("akka/actor/ActorContext", "akka/actor/AbstractActor$ActorContext");

    private static final List<String> LIBRARY_PACKAGES = List.of(
            "java/",
            "javax/",
            "jdk/",
            "sun/",
            "scala/",
            "com/typesafe/config/",
            "com/typesafe/sslconfig/",
            "io/drl/akka/internal/",
            "io/drl/akka/cluster/internal/");
    private static final Set<String> OUR_API = Set.of(
            "io/drl/akka/DRL",
            "io/drl/akka/DrlContext",
            "io/drl/akka/KeepAlive",
            "io/drl/akka/Refob",
            "io/drl/akka/Untraced",
            "io/drl/akka/cluster/RefobResolver",
            "io/drl/akka/monitor/CollectorStats",
            "io/drl/akka/monitor/DrlMetrics",
            "io/drl/akka/monitor/PeerStats",
            "io/drl/akka/testkit/DrlTestKit");
    private static final Set<String> BEHAVIOR_PARTS =
            Set.of(RECEIVE, RECEIVE_BUILDER, TYPED + "javadsl/BehaviorBuilder", TYPED + "scaladsl/Behaviors$Receive");

    private Names() {}

    /** The class whose file has the code of this one: for a lambda, its host. */
    static String fileOf(Class<?> code) {
        String name = code.getName();
        // Host$$Lambda$7/0x1234 up to JDK 20, and Host$$Lambda/0x1234 since.
        int lambda = code.isHidden() ? name.lastIndexOf("$$Lambda") : -1;
        return (lambda < 0 ? name : name.substring(0, lambda)).replace('.', '/');
    }

    static boolean isApplication(String name) {
        if (name.isEmpty() || name.startsWith("[") || isInLibraryPackage(name)) {
            return false;
        }
        int nested = name.indexOf('$');
        return !OUR_API.contains(nested < 0 ? name : name.substring(0, nested));
    }

    static boolean isInLibraryPackage(String name) {
        for (String prefix : LIBRARY_PACKAGES) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return AkkaPackages.has(name);
    }

    /** Whether this is Akka's, but built on the typed API as an application's class would be. */
    static boolean isAkkaModule(String name) {
        String home = packageOf(name);
        return AkkaPackages.has(name)
                && !home.equals(TYPED)
                && !home.startsWith(TYPED + "javadsl/")
                && !home.startsWith(TYPED + "scaladsl/")
                && !home.startsWith(TYPED + "internal/");
    }

    static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    static boolean isContext(String name) {
        return TYPED_CONTEXTS.contains(name) || CLASSIC_CONTEXTS.contains(name);
    }

    /** Whether this is one of Akka's behaviors or their builders, whose first type argument is the message type. */
    static boolean isBehavior(String name) {
        return AkkaPackages.has(name)
                && (name.endsWith("Behavior")
                        || name.endsWith("BehaviorWithEnforcedReplies")
                        || BEHAVIOR_PARTS.contains(name));
    }

    static boolean isReceive(String name) {
        return name.equals(RECEIVE) || name.equals(RECEIVE_BUILDER);
    }
}
