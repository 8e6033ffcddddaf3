package io.drl.akka.support;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;

/** The layout rules that the library's modules share. */
public final class Layout {
    /** Akka's classes that are private to it, though they are not in a package that says so. */
    private static final String AKKA_PRIVATE = "akka\\..*\\.(ActorCell|Cell|InternalActorRef|ActorRefWithCell"
            + "|MinimalActorRef|LocalRef|RepointableActorRef|PromiseActorRef|Mailbox|RemoteActorRef.*)";

    private Layout() {}

    /** The main classes of the module under test. */
    public static JavaClasses mainClasses() {
        return new ClassFileImporter().importPath("target/classes");
    }

    public static void check(JavaClasses main) {
        protocolIsPure(main);
        noClasses()
                .that()
                .resideOutsideOfPackages("io.drl.akka.internal.bridge", "io.drl.akka.cluster.internal.transport")
                .should()
                .dependOnClassesThat(resideInAnyPackage("akka..internal..", "akka..dungeon..", "akka..sysmsg..")
                        .or(nameMatching(AKKA_PRIVATE)))
                .because("a port to Pekko should have one package in each module to rethink")
                .check(main);
        assertThat(main).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class), "is null-checked");
        assertThat(main.stream()
                        .filter(type -> isPublic(type) && !type.getPackageName().contains(".internal"))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
                .isNotEmpty()
                .noneMatch(Layout::showsInternalType);
    }

    private static void protocolIsPure(JavaClasses main) {
        classes()
                .that()
                .resideInAPackage("..internal.protocol")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                "..internal.protocol",
                                "java.lang..",
                                "java.util",
                                "java.util.function",
                                "java.util.stream",
                                "org.jspecify..",
                                "com.google.errorprone.annotations..")
                        .and(not(belongToAnyOf(Thread.class))))
                .check(main);
        noClasses()
                .that(resideInAPackage("..internal.protocol"))
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(main);
    }

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC);
    }

    private static boolean showsInternalType(JavaMember member) {
        return member.getAllInvolvedRawTypes().stream()
                .anyMatch(type -> type.getPackageName().contains(".internal"));
    }

    /** Every package is in the list, and depends only on those before it. */
    public static void checkOrder(JavaClasses main, List<String> order) {
        assertThat(main.stream().map(JavaClass::getPackageName).distinct()).containsExactlyInAnyOrderElementsOf(order);
        for (int next = 1; next < order.size(); next++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(next - 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(next, order.size()).toArray(String[]::new))
                    .check(main);
        }
    }

    /** The sets of classes, by their simple names, in which each leads to each. A nested class counts as its outermost. */
    public static Set<Set<String>> cycles(JavaClasses main) {
        Map<String, Set<String>> uses = new HashMap<>();
        for (JavaClass type : main) {
            Set<String> used = uses.computeIfAbsent(outermost(type), name -> new HashSet<>());
            type.getDirectDependenciesFromSelf()
                    .forEach(dependency -> used.add(outermost(dependency.getTargetClass())));
        }
        Map<String, Set<String>> reach = new HashMap<>();
        uses.keySet().forEach(type -> reach.put(type, reachable(type, uses)));
        return uses.keySet().stream()
                .map(type -> reach.get(type).stream()
                        .filter(other -> reach.getOrDefault(other, Set.of()).contains(type))
                        .map(name -> name.substring(name.lastIndexOf('.') + 1))
                        .collect(Collectors.toSet()))
                .filter(cycle -> cycle.size() > 1)
                .collect(Collectors.toSet());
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
