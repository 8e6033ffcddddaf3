package io.drl.akka.internal.lookup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes whose code may run with the context of an actor that runs the start class, and the calls they make. */
final class Closure {
    private final Classes classes;
    private final ClassFacts start;
    private final List<Index> indexes;
    private final Pruning pruning;

    private final Set<String> reached = new LinkedHashSet<>();
    private final Set<String> givenClassicContext = new HashSet<>();
    private final Deque<ClassFacts> waiting = new ArrayDeque<>();
    private boolean open;

    /** @param indexes without any, virtual calls and open classes lead nowhere */
    Closure(Classes classes, ClassFacts start, List<Index> indexes) {
        this.classes = classes;
        this.start = start;
        this.indexes = indexes;
        pruning = new Pruning(classes, start);

        reach(start.name());
        while (!waiting.isEmpty()) {
            visit(waiting.remove());
        }
        open = open || getsBehaviorInsideMessage();
    }

    @Nullable
    Finding lookUp(ClassPatterns ignored) {
        Finding found = null;
        for (String name : reached) {
            found = Finding.wider(found, ignored.unlessListed(lookUpIn(name)));
        }
        if (open) {
            for (Index index : indexes) {
                found = Finding.wider(found, index.uses().lookUp());
            }
        }
        return found == null
                ? null
                : found.settled(indexes.stream().anyMatch(index -> index.uses().takesNames() != null));
    }

    /** Being open does not count here: a wrong no is loud, and a wrong yes would leave whole programs unmanaged. */
    @Nullable
    Finding classicContext() {
        Finding found = null;
        for (String name : reached) {
            ClassFacts facts = classes.get(name);
            found = Finding.wider(found, facts == null ? null : facts.uses().classicContext());
        }

        return found;
    }

    private @Nullable Finding lookUpIn(String name) {
        ClassFacts facts = classes.get(name);
        if (facts == null) {
            return Finding.unreadable(name);
        }
        Uses uses = facts.uses();
        Finding found = Finding.wider(uses.lookUp(), givenClassicContext.contains(name) ? uses.classicLookUp() : null);
        // The scan's own answer covers the paths of the classes that it saw.
        boolean scanned = !indexes.isEmpty() && indexes.get(0).has(name);
        return scanned || !Names.isApplication(name) ? found : Finding.wider(found, uses.path());
    }

    private void visit(ClassFacts from) {
        open = open || (Names.isApplication(from.name()) && isOpen(from));
        from.supertypes().stream().filter(this::isInScope).forEach(this::reach);
        for (Link link : from.links()) {
            if (isInScope(link.target)) {
                follow(from, link);
            }
        }
    }

    private void follow(ClassFacts from, Link link) {
        boolean handsContext = handsContext(from, link);
        if (!handsContext && isAnotherActor(from, link, link.target)) {
            return;
        }
        // A class that knows nothing of Akka, or is missing as optional ones are, matters only as a go-between.
        if (handsContext || link.returnsBehavior() || usesAkka(link.target)) {
            reach(link, link.target);
        }
        if (link.virtual != null) {
            dispatch(from, link.virtual);
        }
    }

    // A generic implementation may be given the context as an Object. One that keeps it may have it from an injector.
    private void dispatch(ClassFacts from, Link link) {
        boolean handsContext = handsContext(from, link);

        boolean certain = handsContext || link.returnsBehavior();
        boolean generic = from.mentionsTyped() && link.handed.contains(Names.OBJECT);
        if (isCallOnItself(from, link, handsContext)) {
            return;
        }
        for (Index index : indexes) {
            for (String implementer : index.implementers(link.target)) {
                if (certain
                        || (usesAkka(implementer)
                                && (generic || keepsContext(implementer, link.target))
                                && !isAnotherActor(from, link, implementer))) {
                    reach(link, implementer);
                }
            }
        }
    }

    /** Whether the class is a subtype, and no mere maker of lambdas, that works with the context of some behavior. */
    private boolean keepsContext(String name, String supertype) {
        return classes.lineage(name).contains(supertype) && classes.holds(name, Names.TYPED_CONTEXTS::contains);
    }

    private boolean handsContext(ClassFacts from, Link link) {
        return link.handed.stream()
                .anyMatch(type -> (type.equals(from.name()) && from.mentionsTyped()) || classes.carriesContext(type));
    }

    private boolean isAnotherActor(ClassFacts from, Link link, String name) {
        ClassFacts target = usesAkka(name) ? classes.get(name) : null;
        return target != null && pruning.isAnotherActor(from, link, target);
    }

    /** A behavior, or the start class, that calls a method of its own base class does not run the other subclasses. */
    private boolean isCallOnItself(ClassFacts from, Link link, boolean handsContext) {
        return classes.lineage(from.name()).contains(link.target)
                && (classes.isBehavior(link.target)
                        || (!handsContext && classes.lineage(start.name()).contains(link.target)));
    }

    /** Whether the class can be handed any code to run with the context. */
    private boolean isOpen(ClassFacts facts) {
        Shape shape = facts.shape();
        return shape.takesContextCode
                || shape.functionInputs.stream().anyMatch(classes::carriesContext)
                || shape.heldMessageTypes.stream()
                        .anyMatch(type -> pruning.mayReceive(type)
                                && classes.lineage(facts.name()).contains(type));
    }

    /** Whether a message has a part that holds a behavior which the actor can become. */
    private boolean getsBehaviorInsideMessage() {
        List<ClassFacts> code = reached.stream()
                .filter(Names::isApplication)
                .map(classes::get)
                .filter(Objects::nonNull)
                .toList();
        for (ClassFacts part : code) {
            for (String type : part.shape().heldMessageTypes) {
                if (pruning.mayReceive(type)
                        && code.stream()
                                .flatMap(facts -> facts.links().stream())
                                .map(link -> link.target)
                                .distinct()
                                .anyMatch(message -> classes.lineage(message).contains(type)
                                        && classes.holds(message, part.name()::equals))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean usesAkka(String name) {
        return !Names.isApplication(name) || classes.usesAkka(name);
    }

    /** The application's code leads to the application's, and Akka's to the typed code in its own package. */
    private boolean isInScope(String name) {
        if (Names.isApplication(start.name())) {
            return Names.isApplication(name);
        }
        ClassFacts facts = Names.packageOf(name).equals(Names.packageOf(start.name())) ? classes.get(name) : null;
        return facts != null && facts.mentionsTyped();
    }

    private void reach(Link link, String name) {
        if (link.handed.stream().anyMatch(Names.CLASSIC_CONTEXTS::contains)) {
            givenClassicContext.addAll(classes.lineage(name));
        }
        reach(name);
    }

    private void reach(String name) {
        ClassFacts facts = reached.add(name) ? classes.get(name) : null;
        if (facts != null) {
            waiting.add(facts);
        }
    }
}
