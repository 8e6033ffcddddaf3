package io.drl.akka.internal.lookup;

import io.drl.akka.internal.bridge.AkkaPackages;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a class's signatures say about its messages, and about the ways in and out for a context or a behavior. */
final class Shape {
    private static final List<String> FUNCTIONS =
            List.of("java/util/function/", "akka/japi/", "scala/Function", "scala/PartialFunction", "kotlin/jvm/");

    /** The concrete message types of the behaviors that it is or returns. */
    final Set<String> messageTypes = new HashSet<>();

    /** The types that an instance holds or gives out. */
    final Set<String> held = new HashSet<>();

    /** The types that the functions in its signatures are applied to. */
    final Set<String> functionInputs = new HashSet<>();

    /** The message types of the behaviors that an instance holds. */
    final Set<String> heldMessageTypes = new HashSet<>();

    /** It also is or returns a behavior that is raw, generic or for any object. */
    boolean anyMessageType;

    /** A member has a context as a type argument. */
    boolean takesContextCode;

    /** Such a member gives it to other classes. */
    boolean givesContextCode;

    Shape(ClassFile.Body body) {
        Set<GenericType> own = new HashSet<>();

        for (GenericType supertype : body.supertypes()) {
            messageTypesIn(supertype).forEach(own::add);
            if (Names.isApplication(supertype.name()) && supertype.name().endsWith("Behavior")) {
                own.addAll(supertype.arguments());
            }
        }
        for (ClassFile.Member member : body.members()) {
            GenericType result = member.signature().result();
            if (!member.isStatic() && member.signature().parameters().isEmpty()) {
                hold(result);
            }
            if (member.isSynthetic() || isScalaCase(body, member)) {
                continue;
            }
            if (member.isField() && !member.isStatic()) {
                messageTypesIn(result).forEach(type -> heldMessageTypes.add(type.name()));
            }
            // Scala leaves the signature off a local method, and a private field is usually a child's behavior.
            if (!member.isPrivate() || (!member.isField() && !result.arguments().isEmpty())) {
                messageTypesIn(result).forEach(own::add);
            }
            if (!member.isPrivate()) {
                givesContextCode |= hasContextArgument(result);
            }
            takesContextCode |= member.signature().types().anyMatch(Shape::hasContextArgument);
            member.signature().types().flatMap(GenericType::flatten).forEach(this::addFunctionInputs);
        }
        for (GenericType type : own) {
            if (type.name().isEmpty() || type.name().equals(Names.OBJECT)) {
                anyMessageType = true;
            } else {
                messageTypes.add(type.name());
            }
        }
    }

    /** Scala's {@code case (context, signal)} has a context as a type argument, but that of a pair and not of code. */
    private static boolean isScalaCase(ClassFile.Body body, ClassFile.Member member) {
        return (member.name().equals("isDefinedAt") || member.name().equals("applyOrElse"))
                && body.supertypes().stream().anyMatch(type -> type.name().equals(SignalCases.LITERAL));
    }

    private void hold(GenericType type) {
        held.add(type.name());
        // An ActorRef does not hold its messages.
        if (!AkkaPackages.has(type.name())) {
            type.arguments().forEach(this::hold);
        }
    }

    private void addFunctionInputs(GenericType type) {
        String name = type.name();
        if (FUNCTIONS.stream().anyMatch(name::startsWith)) {
            boolean hasResult = name.contains("Function") || name.endsWith("Supplier") || name.endsWith("Creator");
            type.arguments().stream()
                    .limit(Math.max(0, type.arguments().size() - (hasResult ? 1 : 0)))
                    .flatMap(input -> input.name().isEmpty() ? input.arguments().stream() : Stream.of(input))
                    .forEach(input -> functionInputs.add(input.name()));
        }
    }

    private static Stream<GenericType> messageTypesIn(GenericType type) {
        return type.flatten().filter(part -> Names.isBehavior(part.name())).map(GenericType::firstArgument);
    }

    private static boolean hasContextArgument(GenericType type) {
        return type.nested().anyMatch(argument -> Names.TYPED_CONTEXTS.contains(argument.name()));
    }
}
