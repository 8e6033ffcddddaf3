package io.drl.akka.internal.lookup;

import io.drl.akka.internal.lookup.Finding.Extent;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The calls of interest that one class makes itself.
 *
 * @param classicLookUp a look-up on a classic context, which may well be a classic actor's own
 * @param takesNames a call that can give the name that Akka made up for an anonymous actor
 */
record Uses(
        @Nullable Finding path,
        @Nullable Finding lookUp,
        @Nullable Finding classicLookUp,
        @Nullable Finding classicContext,
        @Nullable Finding takesNames) {
    static final Uses NONE = new Uses(null, null, null, null, null);

    private static final Set<String> PATHS = Set.of(
            "akka/actor/ActorPath", "akka/actor/ActorPaths", "akka/actor/RootActorPath", "akka/actor/ChildActorPath");
    private static final Set<String> ADAPTERS =
            Set.of(Names.TYPED + "javadsl/Adapter", Names.TYPED + "internal/adapter/ActorContextAdapter");
    private static final String CONTEXT_OPS = Names.TYPED + "scaladsl/adapter/package$TypedActorContextOps";
    private static final Set<String> REPLICATORS =
            Set.of("akka/cluster/ddata/typed/javadsl/Replicator", "akka/cluster/ddata/typed/scaladsl/Replicator");

    private static final Set<String> NAME_GETTERS = Set.of("name", "elements", "getElements", "toStringWithoutAddress");
    private static final Set<String> CUTS = Set.of("substring", "split");

    /** A wildcard, or the mark of a name that Akka made up. */
    private static final Pattern FINDS_ANONYMOUS = Pattern.compile("[*?$]");

    static Uses of(ClassFile file) {
        List<String> strings = file.pool.strings();
        Finding path = null;
        Finding lookUp = null;
        Finding classicLookUp = null;
        Finding classicContext = null;
        Finding takesNames = null;
        for (Reference reference : file.pool.references()) {
            String pathCall = pathCall(reference, strings);
            String keptPath = keptPath(file, reference);
            if (keptPath != null) {
                path = Finding.wider(path, Finding.in(file.name, Extent.ALL, keptPath));
            } else if (pathCall != null) {
                boolean any = follows(pathCall) && !spellsOutNames(file, reference);
                path = Finding.wider(path, Finding.in(file.name, any ? Extent.ALL : Extent.NAMED, pathCall));
            }
            if (PATHS.contains(reference.owner()) && NAME_GETTERS.contains(reference.name())) {
                takesNames = Finding.in(file.name, Extent.ALL, reference.name());
            }
            if (Names.TYPED_CONTEXTS.contains(reference.owner())) {
                lookUp = Finding.wider(lookUp, lookUp(file, reference));
            } else if (Names.CLASSIC_CONTEXTS.contains(reference.owner())) {
                classicLookUp = Finding.wider(classicLookUp, lookUp(file, reference));
            }
            if (classicContext == null && needsAkkasContext(reference)) {
                classicContext = Finding.in(file.name, Extent.ALL, method(reference));
            }
        }
        // A path's toString compiles to Object's, or to a concatenation.
        if (takesNames == null
                && takesPaths(file)
                && CUTS.stream().anyMatch(cut -> calls(file, "java/lang/String", cut))) {
            takesNames = Finding.in(file.name, Extent.ALL, "path");
        }
        if (classicLookUp != null && Names.TYPED_CONTEXTS.stream().anyMatch(file.pool::mentions)) {
            lookUp = Finding.wider(lookUp, classicLookUp);
        }
        if (file.pool.classNames().contains("akka/actor/InvalidActorNameException")) {
            lookUp = Finding.wider(lookUp, Finding.in(file.name, Extent.NAMED, "catch InvalidActorNameException"));
        }
        if (classicContext == null && file.pool.mentions("/ddata/typed/") && becomesReplicator(file.body())) {
            classicContext = Finding.in(file.name, Extent.ALL, "Replicator.behavior");
        }
        return new Uses(path, lookUp, classicLookUp, classicContext, takesNames);
    }

    private static @Nullable Finding lookUp(ClassFile file, Reference reference) {
        return switch (reference.name()) {
            case "getChild", "child", "findChild" ->
                Finding.in(file.name, extentOfName(file, reference), reference.name());
            case "getChildren", "children" -> Finding.in(file.name, Extent.ALL, reference.name());
            default -> null;
        };
    }

    private static Extent extentOfName(ClassFile file, Reference lookUp) {
        if (spellsOutNames(file, lookUp)) {
            return Extent.NAMED;
        }
        boolean madeUp = calls(file, "akka/actor/ActorPath", "name")
                || file.pool.strings().stream().anyMatch(text -> text.matches("\\$[\\w+~]+"));
        return madeUp ? Extent.ALL : Extent.BY_GIVEN_NAME;
    }

    private static @Nullable String pathCall(Reference reference, List<String> strings) {
        String owner = owner(reference);
        String name = reference.name();
        String simpleName = owner.substring(owner.lastIndexOf('/') + 1);
        boolean makes = name.equals("<init>") || name.equals("apply");
        // The owner may be any actor system, context or application class that inherits the method.
        if ((name.equals("actorSelection") && reference.descriptor().endsWith(")Lakka/actor/ActorSelection;"))
                || (makes && owner.equals("akka/actor/ActorSelection"))) {
            return "actorSelection";
        }
        if (PATHS.contains(owner)) {
            return switch (name) {
                case "child", "descendant", "fromString" -> simpleName + "." + name;
                case "$div" -> simpleName + "./";
                default -> makes ? "new " + simpleName : null;
            };
        }
        if (owner.startsWith("akka/routing/")) {
            boolean group = makes && (owner.endsWith("Group") || owner.endsWith("GroupBase"));
            return group || simpleName.equals("FromConfig") ? simpleName : null;
        }
        boolean resolves = name.equals("resolveActorRef") && owner.startsWith("akka/");
        return resolves && strings.stream().anyMatch(text -> text.contains("/user/")) ? name : null;
    }

    /** A call by which the path of any actor, anonymous ones included, is kept or used in place of its reference. */
    private static @Nullable String keptPath(ClassFile file, Reference reference) {
        String name = reference.name();
        boolean kept = (PATHS.contains(reference.owner()) && name.startsWith("toSerializationFormat"))
                // At-least-once delivery, whose method the application's class inherits.
                || (name.equals("deliver") && reference.descriptor().startsWith("(Lakka/actor/ActorPath;"))
                || (name.equals("resolveActorRef")
                        && reference.owner().startsWith("akka/")
                        && resolvesPlainPaths(file, reference));
        return kept ? name : null;
    }

    /** Whether the text may be other than a serialized reference, which would have kept its actor. */
    private static boolean resolvesPlainPaths(ClassFile file, Reference resolve) {
        if (spellsOutNames(file, resolve) || wantsOnly(file, Set.of("address"))) {
            return false;
        }
        boolean serializes = calls(file, Names.TYPED + "ActorRefResolver", "toSerializationFormat")
                || file.pool.references().stream()
                        .anyMatch(reference -> owner(reference).equals("akka/serialization/Serialization")
                                && reference.name().equals("serializedActorPath"));
        return !serializes || (takesPaths(file) && !wantsOnly(file, Set.of("address", "name")));
    }

    /** Whether it seems to want only these parts of each path, as in {@code ref.path().address()}. */
    private static boolean wantsOnly(ClassFile file, Set<String> parts) {
        List<String> calls = file.pool.references().stream()
                .filter(reference -> PATHS.contains(reference.owner()))
                .map(Reference::name)
                .toList();
        return !calls.isEmpty() && parts.containsAll(calls);
    }

    private static boolean takesPaths(ClassFile file) {
        return calls(file, Names.TYPED + "ActorRef", "path") || calls(file, "akka/actor/ActorRef", "path");
    }

    /** Whether the call takes a whole path, where others build one that some such call then takes. */
    private static boolean follows(String pathCall) {
        return pathCall.equals("actorSelection")
                || pathCall.equals("FromConfig")
                || pathCall.contains("Group")
                || pathCall.endsWith(".fromString");
    }

    /**
     * Whether each call of the method is given a literal that only named actors match. Any other text may have a wildcard
     * from the configuration, or a path that another class has taken from a reference.
     */
    private static boolean spellsOutNames(ClassFile file, Reference method) {
        // A group's last argument is its dispatcher, if it is a string.
        return !method.owner().startsWith("akka/routing/")
                && !file.pool.handles().contains(method)
                && file.body().members().stream()
                        .flatMap(member -> member.calls().stream())
                        .filter(call -> call.target().equals(method))
                        .map(Bytecode.Call::literal)
                        .allMatch(text ->
                                text != null && !FINDS_ANONYMOUS.matcher(text).find());
    }

    private static boolean calls(ClassFile file, String owner, String method) {
        return file.pool.references().stream()
                .anyMatch(reference ->
                        reference.owner().equals(owner) && reference.name().equals(method));
    }

    private static boolean needsAkkasContext(Reference reference) {
        String method = method(reference);
        if (!method.equals("toClassic") && !method.equals("actorOf")) {
            return false;
        }
        return owner(reference).equals(CONTEXT_OPS)
                || (ADAPTERS.contains(owner(reference))
                        && reference.signature().types().map(GenericType::name).anyMatch(Names::isContext));
    }

    /** The replicator's behavior makes a classic child with the context of whichever actor runs it. */
    private static boolean becomesReplicator(ClassFile.Body body) {
        return body.members().stream()
                .flatMap(member -> Link.behaviorsKept(member).stream())
                .anyMatch(
                        made -> REPLICATORS.contains(owner(made)) && made.name().equals("behavior"));
    }

    /** A Scala object counts as its companion class. */
    private static String owner(Reference reference) {
        String owner = reference.owner();
        return owner.endsWith("$") ? owner.substring(0, owner.length() - 1) : owner;
    }

    /** Without the suffix that Scala gives the methods of a value class. */
    private static String method(Reference reference) {
        int suffix = reference.name().indexOf("$extension");
        return suffix < 0 ? reference.name() : reference.name().substring(0, suffix);
    }
}
