package io.drl.akka.internal.lookup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that one class does with the members of another. It does not change once {@link #allOf} has returned it. */
final class Link {
    final String target;

    /** The types of the parameters and fields, through which the target may be given something. */
    final Set<String> handed = new HashSet<>();

    final Set<String> returned = new HashSet<>();

    /** The part of this that subtypes of the target may get, if any. */
    @Nullable
    Link virtual;

    boolean constructs;

    /** A lambda returns a behavior of the target's. Lambdas have no signatures that would give its message type. */
    boolean becomes;

    private Link(String target) {
        this.target = target;
    }

    static List<Link> allOf(ClassFile file, ClassFile.Body body) {
        Set<Reference> virtual = new HashSet<>(file.pool.virtualHandles());
        Set<Reference> functions = new HashSet<>(body.functions());
        Set<Reference> becomes = new HashSet<>(functions);
        for (ClassFile.Member member : body.members()) {
            member.calls().stream().filter(Bytecode.Call::virtual).forEach(call -> virtual.add(call.target()));
            if (functions.contains(new Reference(file.name, member.name(), member.descriptor()))) {
                becomes.addAll(behaviorsKept(member));
            }
        }
        Map<String, Link> links = new LinkedHashMap<>();
        for (Reference reference : file.pool.references()) {
            if (Names.isApplication(reference.owner()) || Names.isAkkaModule(reference.owner())) {
                Link link = links.computeIfAbsent(reference.owner(), Link::new);
                link.add(reference, becomes);
                if (virtual.contains(reference) && !reference.name().startsWith("lambda$")) {
                    if (link.virtual == null) {
                        link.virtual = new Link(link.target);
                    }
                    link.virtual.add(reference, becomes);
                }
            }
        }
        return List.copyOf(links.values());
    }

    private void add(Reference reference, Set<Reference> returnedByLambdas) {
        Signature signature = reference.signature();
        String result = signature.result().name();
        signature.parameters().forEach(type -> handed.add(type.name()));
        if (!reference.descriptor().startsWith("(") && !result.equals(target)) {
            handed.add(result);
        }
        returned.add(result);
        constructs |= reference.name().equals("<init>");
        becomes |= Names.isBehavior(result) && returnedByLambdas.contains(reference);
    }

    /** The calls in a method that make a behavior, with nothing like a spawn after them to take it away. */
    static List<Reference> behaviorsKept(ClassFile.Member method) {
        List<Reference> kept = new ArrayList<>();
        for (Bytecode.Call call : method.calls()) {
            Signature signature = call.target().signature();
            String result = signature.result().name();
            if (Names.isBehavior(result)) {
                kept.add(call.target());
            } else if (!call.target().name().equals("supervise")
                    && signature.parameters().stream().anyMatch(type -> Names.isBehavior(type.name()))) {
                kept.clear();
            }
        }
        return kept;
    }

    boolean returnsBehavior() {
        return returned.stream().anyMatch(Names::isBehavior);
    }

    boolean mentionsReceive() {
        return handed.stream().anyMatch(Names::isReceive) || returned.stream().anyMatch(Names::isReceive);
    }
}
