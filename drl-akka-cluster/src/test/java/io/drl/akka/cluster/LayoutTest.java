package io.drl.akka.cluster;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import io.drl.akka.support.Layout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What each package of the cluster module may depend on. */
class LayoutTest {
    private static final JavaClasses MAIN = Layout.mainClasses();
    private static final String API = "io.drl.akka.cluster";

    /** Each may depend only on those before it. */
    private static final List<String> ORDER = List.of(
            API + ".internal.protocol",
            API + ".internal.wire",
            API + ".internal.settings",
            API + ".internal.transport",
            API + ".internal.membership",
            API + ".internal.naming",
            API + ".internal.delivery",
            API + ".internal.report",
            API + ".internal.exchange",
            API + ".internal.assembly",
            API,
            API + ".internal.jackson");

    private static final int LARGEST_CYCLE = 2;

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

    @Test
    void everyPackageHasAPlaceInTheOrder() {
        assertThat(MAIN.stream().map(JavaClass::getPackageName).distinct()).containsExactlyInAnyOrderElementsOf(ORDER);
    }

    @Test
    void noPackageDependsOnALaterOne() {
        for (int next = 1; next < ORDER.size(); next++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER.get(next - 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(next, ORDER.size()).toArray(String[]::new))
                    .check(MAIN);
        }
    }

    @Test
    void everyCycleOfClassesIsSmall() {
        Map<String, Set<String>> uses = new HashMap<>();
        for (JavaClass type : MAIN) {
            Set<String> used = uses.computeIfAbsent(outermost(type), name -> new HashSet<>());
            type.getDirectDependenciesFromSelf()
                    .forEach(dependency -> used.add(outermost(dependency.getTargetClass())));
        }
        for (String type : uses.keySet()) {
            assertThat(reachable(type, uses))
                    .filteredOn(other -> reachable(other, uses).contains(type))
                    .as("the classes in a cycle with %s", type)
                    .hasSizeLessThanOrEqualTo(LARGEST_CYCLE);
        }
    }

    private static String outermost(JavaClass type) {
        return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
    }

    private static Set<String> reachable(String start, Map<String, Set<String>> uses) {
        Set<String> seen = new HashSet<>();
        Deque<String> next = new ArrayDeque<>(List.of(start));
        while (!next.isEmpty()) {
            String type = next.remove();
            if (seen.add(type)) {
                next.addAll(uses.getOrDefault(type, Set.of()));
            }
        }
        return seen;
    }
}
