package io.drl.akka.internal.trace;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Questions about classes. */
final class Classes {
    private static final ClassLoader PLATFORM_LOADER = ClassLoader.getPlatformClassLoader();
    private static final String LAMBDA_MARK = "$$Lambda";

    private Classes() {}

    @SuppressWarnings("ReferenceEquality")
    static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return (loader == null || loader == PLATFORM_LOADER) && !Proxy.isProxyClass(type);
    }

    static boolean isScala(Class<?> type) {
        return type.getName().startsWith("scala.");
    }

    /** Whether the class comes from the JDK, Scala or Akka, and so cannot be the user's. */
    static boolean isPlatform(Class<?> type) {
        return isJdk(type) || isScala(type) || type.getName().startsWith("akka.");
    }

    static boolean isLambda(Class<?> type) {
        return type.isSynthetic() && type.getName().contains(LAMBDA_MARK);
    }

    /** The class's name, or for a lambda, whose name changes from run to run, where it was written. */
    static String describe(Class<?> type) {
        String name = type.getName();
        return isLambda(type) ? "a lambda in " + name.substring(0, name.indexOf(LAMBDA_MARK)) : name;
    }

    /** The instance fields that the class itself declares. */
    static List<Field> fields(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
    }

    /** Whether the type, or any class or interface above it, passes the test. */
    static boolean anySupertype(Class<?> type, Predicate<Class<?>> test) {
        return anySupertype(type, test, new HashSet<>());
    }

    // Scala's collections inherit the same traits along thousands of paths.
    private static boolean anySupertype(@Nullable Class<?> type, Predicate<Class<?>> test, Set<Class<?>> tested) {
        return type != null
                && tested.add(type)
                && (test.test(type)
                        || anySupertype(type.getSuperclass(), test, tested)
                        || Arrays.stream(type.getInterfaces()).anyMatch(each -> anySupertype(each, test, tested)));
    }
}
