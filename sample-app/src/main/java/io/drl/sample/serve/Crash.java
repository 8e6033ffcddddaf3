package io.drl.sample.serve;

import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Kills and replaces one node when its time has come, and tells how the cluster takes that. */
final class Crash {
    private final ShardedService service;
    private final Duration after;
    private Set<UniqueAddress> before = Set.of();

    /** Each is null until the kill, and again once its news has been told. */
    private @Nullable String killed;

    private @Nullable String replacement;

    Crash(ShardedService service, Duration after) {
        this.service = service;
        this.after = after;
    }

    void eachSecond(long second, Consumer<String> news) {
        if (second == after.toSeconds()) {
            before = members(member -> true);
            killed = service.killNode();
            replacement = service.addNode();
            news.accept("killed " + killed + ", and started " + replacement + " in its place");
        }
        if (killed != null && !members(member -> true).containsAll(before)) {
            news.accept("the cluster has removed " + killed);
            killed = null;
        }
        if (replacement != null
                && !before.containsAll(members(member -> member.status().equals(MemberStatus.up())))) {
            news.accept(replacement + " is up");
            replacement = null;
        }
    }

    private Set<UniqueAddress> members(Predicate<Member> wanted) {
        Iterable<Member> all = Cluster.get(service.front().system()).state().getMembers();
        return StreamSupport.stream(all.spliterator(), false)
                .filter(wanted)
                .map(Member::uniqueAddress)
                .collect(Collectors.toSet());
    }
}
