package io.drl.akka.internal.lookup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells whether the {@code Receive} that an {@code AbstractBehavior} has yet to build may handle {@code PostStop}. */
final class StopHandlers {
    private static final Set<String> COVERING_SIGNALS = typed("PostStop", "PostStop$", "Signal");
    private static final Set<String> OTHER_SIGNALS =
            typed("Terminated", "ChildFailed", "PreRestart", "PreRestart$", "MessageAdaptionFailure");

    /**
     * What one class shows.
     *
     * @param delegates whether it leaves a part of the building to its subtypes
     * @param lends whether others can get from it code that builds, such as a function over builders
     */
    record Signs(boolean handles, boolean delegates, boolean lends) {
        static Signs of(ClassFile file, ClassFile.Body body) {
            List<String> constants = file.pool.classNames();
            boolean unknownSignal = constants.stream().noneMatch(OTHER_SIGNALS::contains)
                    && file.pool.references().stream().anyMatch(Signs::addsSignalHandler);
            // A Function<ReceiveBuilder, ReceiveBuilder> may add anything.
            boolean unknownBuilder = body.members().stream()
                    .flatMap(member -> member.signature().types())
                    .flatMap(GenericType::nested)
                    .anyMatch(type -> Names.isReceive(type.name()));
            boolean isGivenReceive = body.members().stream()
                    .flatMap(member -> member.signature().parameters().stream())
                    .anyMatch(type -> type.name().equals(Names.RECEIVE));
            return new Signs(
                    constants.stream().anyMatch(COVERING_SIGNALS::contains)
                            || file.pool.mentions("L" + Names.TYPED + "PostStop;")
                            || file.supertypes.contains(Names.RECEIVE)
                            || unknownSignal
                            || unknownBuilder
                            || isGivenReceive,
                    body.members().stream()
                            .filter(ClassFile.Member::isAbstract)
                            .flatMap(member -> member.signature().types())
                            .anyMatch(type -> Names.isReceive(type.name())),
                    unknownBuilder);
        }

        private static boolean addsSignalHandler(Reference reference) {
            return reference.owner().equals(Names.RECEIVE_BUILDER)
                    && reference.name().startsWith("onSignal");
        }
    }

    private StopHandlers() {}

    static boolean mayExist(Classes classes, String behavior) {
        Set<String> own = classes.lineage(behavior);
        Set<String> visited = new HashSet<>(Set.of(behavior));
        Deque<String> waiting = new ArrayDeque<>(visited);
        while (!waiting.isEmpty()) {
            ClassFacts facts = classes.get(waiting.remove());
            if (facts == null
                    || facts.stopSigns().handles()
                    || (facts.stopSigns().delegates() && !own.contains(facts.name()))) {
                return true;
            }
            Stream<String> builders =
                    facts.links().stream().filter(link -> builds(classes, link)).map(link -> link.target);
            for (String next :
                    Stream.concat(facts.supertypes().stream(), builders).toList()) {
                if (Names.isApplication(next) && visited.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return false;
    }

    private static boolean builds(Classes classes, Link link) {
        ClassFacts target =
                Names.isApplication(link.target) && classes.usesAkka(link.target) ? classes.get(link.target) : null;
        return link.mentionsReceive()
                || (target != null && target.stopSigns().lends())
                || (link.constructs && classes.lineage(link.target).contains(Names.RECEIVE));
    }

    private static Set<String> typed(String... simpleNames) {
        return Set.copyOf(Stream.of(simpleNames).map(name -> Names.TYPED + name).toList());
    }
}
