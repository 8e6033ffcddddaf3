package io.drl.akka.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A public API as lines, each of which says something that a user's code may rely on. So a break takes a line away,
 * and an addition does not. Tools such as japicmp would need the released jar.
 */
public final class Api {
    private static final Pattern INTERNAL = Pattern.compile(".*/io/drl/akka/(\\w+/)*internal/.*");

    private final Class<?> type;
    private final List<String> lines = new ArrayList<>();

    private Api(Class<?> type) {
        this.type = type;
    }

    /** The API of the module under test, whose users are told not to implement the given interfaces. */
    public static List<String> ofModule(Set<Class<?>> notToImplement) {
        return new ClassFileImporter()
                .withImportOption(location -> !location.matches(INTERNAL)).importPath("target/classes").stream()
                        .map(JavaClass::reflect)
                        .filter(Api::isVisible)
                        .flatMap(type -> of(type, !notToImplement.contains(type)).stream()
                                .map(line -> type.getName() + ": " + line))
                        .toList();
    }

    static List<String> of(Class<?> type, boolean mayBeImplemented) {
        Api api = new Api(type);
        api.describeType();
        api.members().forEach(api::describe);
        if (type.isAnnotation()) {
            api.describeAnnotation();
        } else if (mayBeImplemented && api.isExtensible()) {
            api.describeDuties();
        }
        return api.lines;
    }

    private void describeType() {
        lines.add(modifiers(type.getModifiers()) + " " + kind() + Signatures.typeParameters(type));
        supertypes(type)
                .filter(supertype -> isVisible(Signatures.raw(supertype)))
                .forEach(supertype -> lines.add("is a " + Signatures.of(supertype)));
        if (!Modifier.isAbstract(type.getModifiers())) {
            lines.add("is not abstract");
        }
    }

    private String kind() {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        return "class";
    }

    private void describe(Member member) {
        int modifiers = member.getModifiers();
        String name = modifiers(modifiers) + " " + Signatures.of(member);
        lines.add(name);
        if (member instanceof Executable executable && executable.isVarArgs()) {
            lines.add(name + " takes varargs");
        }
        if (member instanceof Field && !Modifier.isFinal(modifiers)) {
            lines.add(name + " is not final");
        }
        if (member instanceof Method && isExtensible() && !Modifier.isStatic(modifiers)) {
            if (!type.isInterface() && !Modifier.isFinal(modifiers)) {
                lines.add(name + " is not final");
            }
            if (!Modifier.isAbstract(modifiers)) {
                lines.add(name + " is not abstract");
            }
        }
    }

    // One line for them all, so that a new one takes it away.
    private void describeDuties() {
        Stream<Method> hidden = classes()
                .filter(owner -> !owner.isInterface())
                .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                .filter(method -> !Modifier.isPublic(method.getModifiers()));
        lines.add("can be implemented with "
                + list(Stream.concat(Arrays.stream(type.getMethods()), hidden)
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))));
    }

    private void describeAnnotation() {
        Retention retention = type.getAnnotation(Retention.class);
        lines.add("has retention " + (retention == null ? RetentionPolicy.CLASS : retention.value()));
        Target target = type.getAnnotation(Target.class);
        if (target == null) {
            lines.add("applies to any declaration");
        } else {
            Arrays.stream(target.value()).forEach(element -> lines.add("applies to " + element));
        }
        lines.add(type.isAnnotationPresent(Inherited.class) ? "is inherited" : "is not inherited");
        if (type.isAnnotationPresent(Repeatable.class)) {
            lines.add("is repeatable");
        }
        lines.add("can be used with "
                + list(Arrays.stream(type.getDeclaredMethods()).filter(element -> element.getDefaultValue() == null)));
    }

    /** Inherited ones too, so that a method may move up. Those of the JDK are left out, as they vary with it. */
    private Stream<Member> members() {
        Stream<Member> declared = classes()
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods(), owner.getDeclaredFields()))
                .flatMap(Arrays::stream);
        return Stream.<Member[]>of(
                        type.getDeclaredConstructors(),
                        type.getMethods(),
                        type.getFields(),
                        declared.filter(member -> Modifier.isProtected(member.getModifiers()))
                                .toArray(Member[]::new))
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> member.getDeclaringClass().getClassLoader() == type.getClassLoader());
    }

    private Stream<Class<?>> classes() {
        return Stream.<Class<?>>iterate(type, owner -> owner != null, Class::getSuperclass);
    }

    private boolean isExtensible() {
        return !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(supertype -> !supertype.equals(Object.class))
                .flatMap(supertype -> Stream.concat(Stream.of(supertype), supertypes(Signatures.raw(supertype))));
    }

    private static String list(Stream<Method> methods) {
        return methods.map(Signatures::of).distinct().sorted().collect(Collectors.joining("; ", "{", "}"));
    }

    private static String modifiers(int all) {
        return Modifier.toString(all & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
