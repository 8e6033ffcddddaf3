package io.drl.akka;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import io.drl.akka.support.Layout;
import org.junit.jupiter.api.Test;

/** What each package of the core may depend on. */
class LayoutTest {
    private static final JavaClasses MAIN = Layout.mainClasses();

    @Test
    void theRulesOfEveryModuleHold() {
        Layout.check(MAIN);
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
    void theRuntimeKnowsNothingOfWhatIsBuiltOnIt() {
        noClasses()
                .that()
                .resideInAPackage("io.drl.akka.internal.runtime")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.drl..monitor..", "io.drl.akka.testkit..")
                .check(MAIN);
    }

    @Test
    void onlyOneClassNeedsMicrometerAndNothingNeedsThatClass() {
        noClasses()
                .that()
                .doNotHaveSimpleName("DrlMetrics")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("io.micrometer..").or(JavaClass.Predicates.simpleName("DrlMetrics")))
                .check(MAIN);
    }
}
