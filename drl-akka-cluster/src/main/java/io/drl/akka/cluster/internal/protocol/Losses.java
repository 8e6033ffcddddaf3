package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up lost letters, so that their size follows the refobs involved and not the traffic. */
final class Losses {
    private final Map<Route, Tally> tallies = new LinkedHashMap<>();

    private record Route(ActorName recipient, @Nullable ActorName counter) {}

    private static final class Tally {
        long letters;
        final Map<ActorName, Long> carried = new LinkedHashMap<>();
    }

    void add(Parcel parcel) {
        Tally tally = tallies.computeIfAbsent(new Route(parcel.recipient(), parcel.counter()), route -> new Tally());
        tally.letters++;
        parcel.carried().forEach(target -> tally.carried.merge(target, 1L, Long::sum));
    }

    int size() {
        return tallies.size();
    }

    List<NodeMessage.Lost> take() {
        List<NodeMessage.Lost> lost = new ArrayList<>();
        tallies.forEach((route, tally) -> {
            List<Control.Created> carried = new ArrayList<>();
            tally.carried.forEach((target, copies) -> carried.add(new Control.Created(target, copies)));
            lost.add(new NodeMessage.Lost(route.recipient(), route.counter(), tally.letters, carried));
        });
        tallies.clear();
        return lost;
    }
}
