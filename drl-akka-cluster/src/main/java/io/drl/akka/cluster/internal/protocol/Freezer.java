package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.cluster.internal.protocol.NodeMessage.Member;
import io.drl.akka.internal.protocol.ActorName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The local actors that open verdicts have frozen. Several nodes may find the same set, so verdicts share an actor
 * rather than make each other fail. It thaws when the last lets go.
 */
final class Freezer {
    private final Host host;
    private final Publisher publisher;
    private final Map<ActorName, Integer> verdicts = new HashMap<>();

    /**
     * What came of an attempt.
     *
     * @param due if it failed only since these are due for a snapshot: the versions that they are to get past
     */
    record Outcome(boolean frozen, List<Member> due) {
        static final Outcome FROZEN = new Outcome(true, List.of());
        static final Outcome REFUSED = new Outcome(false, List.of());
    }

    Freezer(Host host, Publisher publisher) {
        this.host = host;
        this.publisher = publisher;
    }

    /** Freezes members by this node's own snapshots, or gives the actors that have woken since. */
    List<ActorName> freezeOwn(List<Member> members, List<Member> spared) {
        List<ActorName> awake = host.freeze(members, spared);
        if (awake.isEmpty()) {
            hold(members);
        }
        return awake;
    }

    /** Freezes members by another node's snapshots. A later one that says nothing new, as after collectNow, will do. */
    Outcome freeze(List<Member> members, List<Member> spared) {
        List<Member> all = Stream.concat(members.stream(), spared.stream()).toList();
        if (all.stream().anyMatch(this::hasChanged)) {
            return Outcome.REFUSED;
        }
        Set<ActorName> awake = new HashSet<>(host.freeze(running(members), running(spared)));
        if (awake.isEmpty()) {
            hold(members);
            members.forEach(member -> host.shard().condemned(member.actor()));
            return Outcome.FROZEN;
        }
        List<Member> due =
                all.stream().filter(member -> awake.contains(member.actor())).toList();
        return due.stream().allMatch(this::isUnchanged) ? new Outcome(false, running(due)) : Outcome.REFUSED;
    }

    /** Whether it is worth another attempt, as far as this member of {@link Outcome#due} goes. */
    boolean hasMovedOn(Member due) {
        return host.wasCollected(due.actor())
                || verdicts.containsKey(due.actor())
                || !isUnchanged(due)
                || host.shard().version(due.actor()) > due.version();
    }

    /** Flags actors that a verdict has frozen. */
    void flag(List<ActorName> frozen) {
        host.flag(frozen);
        frozen.forEach(verdicts::remove);
    }

    /** Lets go of actors that a failed verdict has frozen. */
    void release(List<ActorName> frozen) {
        frozen.forEach(actor -> verdicts.computeIfPresent(actor, (any, count) -> count == 1 ? null : count - 1));
        reopen(frozen);
    }

    /** Has actors take new snapshots, as a judge counts them as live until then. A frozen one does so when it thaws. */
    void reopen(List<ActorName> actors) {
        List<ActorName> free = actors.stream()
                .filter(actor -> !verdicts.containsKey(actor) && !host.wasCollected(actor))
                .toList();
        free.forEach(host.shard()::reprieved);
        host.thaw(free);
    }

    private void hold(List<Member> members) {
        members.forEach(member -> verdicts.merge(member.actor(), 1, Integer::sum));
    }

    // One that another verdict has condemned may have run its PostStop before this one was proposed.
    private boolean hasChanged(Member member) {
        return host.wasCollected(member.actor())
                || !(isUnchanged(member) || host.shard().version(member.actor()) == member.version());
    }

    private boolean isUnchanged(Member member) {
        return publisher.isUnchangedSince(member.actor(), member.version());
    }

    /** Those that are not frozen, at their latest snapshots. */
    private List<Member> running(List<Member> members) {
        return members.stream()
                .filter(member -> !verdicts.containsKey(member.actor()))
                .map(member -> new Member(member.actor(), host.shard().version(member.actor())))
                .toList();
    }
}
