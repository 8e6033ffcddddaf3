package io.drl.akka.internal.lookup;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells the behaviors that an actor spawns from those that it may become, so that a parent is not blamed for what its
 * children do. The compiler lets an actor become only a behavior of its own message type.
 */
final class Pruning {
    private final Classes classes;
    private final Set<String> messageTypes = new HashSet<>();

    Pruning(Classes classes, ClassFacts start) {
        this.classes = classes;
        messageTypes.addAll(start.shape().messageTypes);
        classes.hierarchy(start.name()).forEach(facts -> messageTypes.addAll(facts.shape().messageTypes));
    }

    /** Whether the actor may have this message type. */
    boolean mayReceive(String type) {
        return messageTypes.isEmpty() || messageTypes.contains(type);
    }

    /** Whether the target's code runs in other actors only, given that the link hands it no context. */
    boolean isAnotherActor(ClassFacts from, Link link, ClassFacts target) {
        Shape shape = target.shape();
        return !link.becomes
                && !shape.anyMessageType
                && !shape.givesContextCode
                && !shape.messageTypes.isEmpty()
                && shape.messageTypes.stream().noneMatch(this::mayReceive)
                // After a conversion, the actor runs behaviors of the types of the classes on the way.
                && Collections.disjoint(shape.messageTypes, from.shape().messageTypes)
                && !converts(from);
    }

    private boolean converts(ClassFacts from) {
        return from.converts() || from.links().stream().anyMatch(this::leadsToConverter);
    }

    private boolean leadsToConverter(Link link) {
        return link.handed.stream().anyMatch(type -> Names.isBehavior(type) && type.endsWith("Behavior"))
                && link.returnsBehavior()
                && classes.hierarchy(link.target).stream().anyMatch(ClassFacts::converts);
    }
}
