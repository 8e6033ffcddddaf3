package io.drl.akka;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import io.drl.akka.support.Layout;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each package of the core may depend on. */
class LayoutTest {
    private static final JavaClasses MAIN = Layout.mainClasses();

    private static final JavaClasses INTERNAL = MAIN.that(resideInAPackage("io.drl.akka.internal.."));

    private static final List<String> ORDER = Stream.of(
                    "protocol",
                    "trace",
                    "bridge",
                    "lookup",
                    "settings",
                    "metrics",
                    "actor",
                    "pin",
                    "lease",
                    "detect",
                    "aggregate",
                    "context",
                    "node",
                    "runtime",
                    "census",
                    "monitor")
            .map(name -> "io.drl.akka.internal." + name)
            .toList();

    @Test
    void noPackageDependsOnALaterOne() {
        Layout.checkOrder(INTERNAL, ORDER);
    }

    @Test
    void noneKnowsTheEntryPointOrTheTestKit() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.drl.akka.testkit").or(simpleName("DRL")))
                .check(INTERNAL);
    }

    @Test
    void theCyclesOfMoreThanFourClassesAreThoseThatThePackagesExplain() {
        assertThat(Layout.cycles(INTERNAL.that(resideOutsideOfPackages("..protocol", "..trace"))))
                .filteredOn(cycle -> cycle.size() > 4)
                .containsExactlyInAnyOrder(
                        names(
                                "Target Status LocalActor ActorState LocalNode DirtyActors Envelope Notice Turn Sender OpenRefob Refobs AdapterRefob OwnFields"),
                        names("LeasedActor Leasing Leases Exposures Guard Parker Consent"),
                        names("ManagedActor ManagedBehavior ManagedContext Children ChildNames Heirs Spawned"));
    }

    private static Set<String> names(String spaced) {
        return Set.of(spaced.split(" "));
    }

    @Test
    void theRulesOfEveryModuleHold() {
        Layout.check(MAIN);
    }

    @Test
    void onlyThoseThatSeeToInterruptsPark() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Pause|Aggregator|DrlTestKit)")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(LockSupport.class)
                .check(MAIN);
    }

    @Test
    void theTracerKnowsNothingOfAkkaOrOfTheRest() {
        classes()
                .that()
                .resideInAPackage("io.drl.akka.internal.trace")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.drl.akka.internal.trace", "java..", "javax..", "scala..", "org.jspecify..")
                .check(MAIN);
    }

    @Test
    void theBridgeKnowsNothingOfTheRest() {
        noClasses()
                .that()
                .resideInAPackage("io.drl.akka.internal.bridge")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("io.drl..").and(JavaClass.Predicates.resideOutsideOfPackage("..bridge")))
                .check(MAIN);
    }

    @Test
    void onlyTheMetersNeedMicrometerAndNothingNeedsThem() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(DrlMetrics|PeerMeters)")
                .should()
                .dependOnClassesThat(resideInAPackage("io.micrometer..")
                        .or(simpleName("DrlMetrics"))
                        .or(simpleName("PeerMeters")))
                .check(MAIN);
    }
}
