package io.drl.akka.cluster;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import io.drl.akka.support.Layout;
import org.junit.jupiter.api.Test;

/** What each package of the cluster module may depend on. */
class LayoutTest {
    private static final JavaClasses MAIN = Layout.mainClasses();

    @Test
    void theRulesOfEveryModuleHold() {
        Layout.check(MAIN);
    }

    @Test
    void theWireFormatKnowsNothingOfARuntime() {
        noClasses()
                .that()
                .resideInAPackage("..wire")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.drl..runtime")
                .check(MAIN);
    }
}
