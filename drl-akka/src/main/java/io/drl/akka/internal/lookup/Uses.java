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
 */
record Uses(
        @Nullable Finding path,
        @Nullable Finding lookUp,
        @Nullable Finding classicLookUp,
        @Nullable Finding classicContext) {
    static final Uses NONE = new Uses(null, null, null, null);

    private static final Set<String> PATHS = Set.of(
            "akka/actor/ActorPath", "akka/actor/ActorPaths", "akka/actor/RootActorPath", "akka/actor/ChildActorPath");
    private static final Set<String> ADAPTERS =
            Set.of(Names.TYPED + "javadsl/Adapter", Names.TYPED + "internal/adapter/ActorContextAdapter");
    private static final String CONTEXT_OPS = Names.TYPED + "scaladsl/adapter/package$TypedActorContextOps";
    private static final Set<String> REPLICATORS =
            Set.of("akka/cluster/ddata/typed/javadsl/Replicator", "akka/cluster/ddata/typed/scaladsl/Replicator");

    /** What Akka allows in a selection, and the marks that stand for the operands of a concatenation. */
    private static final Pattern PATH_TEXT = Pattern.compile("[\\w\\-.*$+:@&=,!~';%/?\\x01\\x02]+");

    /** How a path that is written out in the code begins: at a guardian, or at the actor's parent. */
    private static final Pattern PATH_START = Pattern.compile("/(user|system)\\b|^\\.\\.(/|$)");

    static Uses of(ClassFile file) {
        List<String> strings = file.pool.strings();
        Finding path = null;
        Finding lookUp = null;
        Finding classicLookUp = null;
        Finding classicContext = null;
        for (Reference reference : file.pool.references()) {
            String pathCall = pathCall(reference, strings);
            String keptPath = keptPath(file, reference);
            if (keptPath != null) {
                path = Finding.wider(path, Finding.in(file.name, Extent.ALL, keptPath));
            } else if (path == null && pathCall != null) {
                boolean any = strings.stream().anyMatch(Uses::isWildcard)
                        || selectsPathOfReference(file)
                        || followsForeignText(file, strings);
                path = Finding.in(file.name, any ? Extent.ALL : Extent.NAMED, pathCall);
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
        if (classicLookUp != null && Names.TYPED_CONTEXTS.stream().anyMatch(file.pool::mentions)) {
            lookUp = Finding.wider(lookUp, classicLookUp);
        }
        if (file.pool.classNames().contains("akka/actor/InvalidActorNameException")) {
            lookUp = Finding.wider(lookUp, Finding.in(file.name, Extent.NAMED, "catch InvalidActorNameException"));
        }
        if (classicContext == null && file.pool.mentions("/ddata/typed/") && becomesReplicator(file.body())) {
            classicContext = Finding.in(file.name, Extent.ALL, "Replicator.behavior");
        }
        return new Uses(path, lookUp, classicLookUp, classicContext);
    }

    private static @Nullable Finding lookUp(ClassFile file, Reference reference) {
        return switch (reference.name()) {
            case "getChild", "child", "findChild" ->
                // The name may be one that Akka made up.
                Finding.in(
                        file.name,
                        calls(file, "akka/actor/ActorPath", "name") ? Extent.ALL : Extent.NAMED,
                        reference.name());
            case "getChildren", "children" -> Finding.in(file.name, Extent.ALL, reference.name());
            default -> null;
        };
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
                        && takesPaths(file)
                        && !takesPathsApart(file));
        return kept ? name : null;
    }

    /** Whether it seems to want only a part of each path, as in {@code ref.path().address()}. */
    private static boolean takesPathsApart(ClassFile file) {
        List<String> calls = file.pool.references().stream()
                .filter(reference -> PATHS.contains(reference.owner()))
                .map(Reference::name)
                .toList();
        return !calls.isEmpty() && Set.of("address", "name").containsAll(calls);
    }

    private static boolean takesPaths(ClassFile file) {
        return calls(file, Names.TYPED + "ActorRef", "path") || calls(file, "akka/actor/ActorRef", "path");
    }

    /** Whether it may select by a path that it has not built, which can be an anonymous actor's. */
    private static boolean selectsPathOfReference(ClassFile file) {
        List<Reference> selections = file.pool.references().stream()
                .filter(reference -> reference.name().equals("actorSelection"))
                .toList();
        boolean builds = file.pool.references().stream()
                .anyMatch(reference -> PATHS.contains(owner(reference)) && pathCall(reference, List.of()) != null);
        return !selections.isEmpty()
                && (takesPaths(file)
                        || (!builds
                                && selections.stream()
                                        .anyMatch(reference ->
                                                reference.descriptor().startsWith("(Lakka/actor/ActorPath;"))));
    }

    /** Whether it follows paths whose text it has not written. Another class may have taken them from references. */
    private static boolean followsForeignText(ClassFile file, List<String> strings) {
        boolean writesPaths = strings.stream()
                .anyMatch(text -> PATH_TEXT.matcher(text).matches()
                        && PATH_START.matcher(text).find());
        return (!writesPaths || takesPaths(file))
                && file.pool.references().stream().anyMatch(Uses::followsText);
    }

    private static boolean followsText(Reference reference) {
        String call = pathCall(reference, List.of());
        return call != null
                && (call.endsWith(".fromString")
                        || call.contains("Group")
                        || (call.equals("actorSelection")
                                && reference.descriptor().contains("Ljava/lang/String;")));
    }

    private static boolean calls(ClassFile file, String owner, String method) {
        return file.pool.references().stream()
                .anyMatch(reference ->
                        reference.owner().equals(owner) && reference.name().equals(method));
    }

    private static boolean isWildcard(String text) {
        return text.indexOf('*') >= 0 && PATH_TEXT.matcher(text).matches();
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
