package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.census.Census;
import io.drl.akka.internal.census.Kinds;
import io.drl.akka.internal.settings.Tuning;
import java.util.List;

/** Makes a finding of each group of actors that the collector does not manage. */
final class UnmanagedGroups {
    private UnmanagedGroups() {}

    /** Whether the group could be a leak. One actor of the user's is none, and nor are a few of Akka's own. */
    static boolean matters(Census.Count count) {
        String kind = count.group.kind();
        if (count.group.managed() || kind.equals(Kinds.REMOTING) || kind.equals(Kinds.STARTING)) {
            return false;
        }
        boolean fewAreUsual = kind.equals(Kinds.MATERIALIZER) || Kinds.isAkkasOwn(count.sample.get(0));
        return count.actors() >= (fewAreUsual ? Tuning.REPORT_FEWEST_OF_AKKAS : 2);
    }

    static Draft draft(Census.Count count) {
        ActorRef example = count.sample.get(0);
        String kind = count.group.kind();
        String code = Kinds.codeInStream(example);
        Tally tally = new Tally();
        tally.add(kind, count.group, (double) count.actors());
        String advice = Advice.ofUnmanaged(kind);
        List<String> chain =
                List.of("cause: " + example.path() + " (" + kind + (code == null ? "" : ", with code of " + code)
                        + ") is not managed, and runs until it or its parent stops");
        return new Draft(
                kind + " is not managed, " + place(count),
                tally,
                count.actors(),
                false,
                example.path().toString(),
                () -> chain,
                advice);
    }

    static String place(Census.Count count) {
        String parent = Refs.parent(count.sample.get(0)).path().toStringWithoutAddress();
        return count.areSiblings() ? "below " + parent : "below " + count.group.parentKind();
    }
}
