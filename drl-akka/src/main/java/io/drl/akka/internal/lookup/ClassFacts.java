package io.drl.akka.internal.lookup;

import java.util.List;
import java.util.Set;

/**
 * What is kept of a class file that a query has read.
 *
 * @param named every application class in its constants
 * @param converts whether it may run a behavior of one message type in an actor of another
 */
record ClassFacts(
        String name,
        List<String> supertypes,
        List<String> lambdaTypes,
        List<String> named,
        boolean mentionsAkka,
        boolean mentionsTyped,
        boolean converts,
        Uses uses,
        List<Link> links,
        Shape shape,
        StopHandlers.Signs stopSigns) {
    private static final Set<String> CONVERSIONS = Set.of(
            "narrow",
            "unsafeCast",
            "transformMessages",
            "transformMessages$extension",
            "intercept",
            "start",
            "interpretMessage",
            "interpretSignal");

    static ClassFacts of(ClassFile file) {
        ClassFile.Body body = file.body();
        return new ClassFacts(
                file.name,
                file.supertypes,
                file.pool.lambdaTypes(),
                file.pool.classNames().stream().filter(Names::isApplication).toList(),
                file.pool.mentions("akka/"),
                file.pool.mentions(Names.TYPED),
                file.pool.references().stream().anyMatch(ClassFacts::isConversion),
                Uses.of(file),
                Link.allOf(file, body),
                new Shape(body),
                StopHandlers.Signs.of(file, body));
    }

    private static boolean isConversion(Reference reference) {
        // A call of narrow names the receiver's class, which may be the application's.
        return CONVERSIONS.contains(reference.name())
                && reference.descriptor().endsWith(")L" + Names.BEHAVIOR + ";")
                && (reference.owner().startsWith(Names.TYPED)
                        || reference.name().equals("narrow"));
    }
}
