package io.drl.akka.cluster;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import io.drl.akka.support.Layout;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What each package of the cluster module may depend on. */
class LayoutTest {
    private static final JavaClasses MAIN = Layout.mainClasses();
    private static final String API = "io.drl.akka.cluster";

    /** Each may depend only on those before it. */
    private static final List<String> ORDER = List.of(
            API + ".internal.protocol",
            API + ".internal.tickets",
            API + ".internal.wire",
            API + ".internal.settings",
            API + ".internal.transport",
            API + ".internal.membership",
            API + ".internal.lending",
            API + ".internal.naming",
            API + ".internal.delivery",
            API + ".internal.report",
            API + ".internal.exchange",
            API + ".internal.assembly",
            API,
            API + ".internal.jackson");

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
                .resideInAnyPackage("..internal.actor", "..internal.aggregate", "..internal.node")
                .check(MAIN);
    }

    @Test
    void noPackageDependsOnALaterOne() {
        Layout.checkOrder(MAIN, ORDER);
    }

    @Test
    void theOnlyCycleOfClassesIsAPeerAndItsRelays() {
        assertThat(Layout.cycles(MAIN)).containsExactly(Set.of("Peer", "Relay"));
    }
}
