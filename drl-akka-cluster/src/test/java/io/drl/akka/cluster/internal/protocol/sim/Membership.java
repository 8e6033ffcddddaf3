package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.Log;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Who is in the cluster, and what each node has yet to hear of that. Only the news about one node keeps its order. */
final class Membership {
    /** What can be heard about a node, in order. */
    enum Status {
        JOINING,
        ESTABLISHED,
        REMOVED
    }

    record News(SimNode hearer, SimNode subject, Status status) {}

    /** How long a node that was never seen to join may stay silent. */
    private static final long STRANGER = 100;

    private final Cluster cluster;
    private final Log log;
    final List<News> news = new ArrayList<>();
    private final List<SimNode> joining = new ArrayList<>();

    /** For each joiner, the nodes that were removed before it came. */
    private final Map<SimNode, List<SimNode>> strangers = new HashMap<>();

    Membership(Cluster cluster) {
        this.cluster = cluster;
        this.log = cluster.log;
    }

    List<SimNode> members() {
        return cluster.nodes.stream().filter(node -> !node.removed).toList();
    }

    /** The joiner knows the members at once. */
    void join(SimNode joiner) {
        log.add(joiner, "joins as", joiner.id);
        log.cover(ClusterEvent.JOIN_DURING_RECOVERY, isRecovering());
        strangers.put(
                joiner, cluster.nodes.stream().filter(node -> node.removed).toList());
        joining.add(joiner);
        for (SimNode member : members()) {
            joiner.protocol.joined(member.id, !joining.contains(member));
            joiner.ledger.sees(member, joining.contains(member) ? Status.JOINING : Status.ESTABLISHED);
            if (member != joiner) {
                news.add(new News(member, joiner, Status.JOINING));
            }
        }
    }

    void remove(SimNode node) {
        log.add(node, "is removed");
        log.cover(ClusterEvent.DEATH_DURING_RECOVERY, isRecovering());
        node.removed = true;
        joining.remove(node);
        announce(node, Status.REMOVED);
    }

    /** A node that shuts down sees every member removed. */
    void leave(SimNode node) {
        log.add(node, "is leaving");
        node.leaving = true;
        node.protocol.leaving();
        members().forEach(member -> news.add(new News(node, member, Status.REMOVED)));
    }

    boolean isStranger(SimNode node, SimNode to) {
        return node.removed && strangers.get(to).contains(node);
    }

    /** Has a node hear the next news about another, if there is any. */
    void hear(SimNode hearer, SimNode subject) {
        for (News next : news) {
            if (!hearer.crashed && next.hearer() == hearer && next.subject() == subject) {
                news.remove(next);
                apply(next);
                establish();
                return;
            }
        }
    }

    /** Has these nodes hear all that there is. */
    void spread(Predicate<SimNode> hearers) {
        establish();
        for (int i = 0; i < news.size(); i++) {
            News next = news.get(i);
            if (!next.hearer().crashed && hearers.test(next.hearer())) {
                hear(next.hearer(), next.subject());
                i--;
            }
        }
    }

    /** Has a node give up on those that it never saw join, and that have long been silent. */
    void removeStrangers(SimNode node) {
        for (SimNode stranger : strangers.get(node)) {
            if (!node.removed && !node.leaving && node.connection(stranger).silence() > STRANGER) {
                log.cover(ClusterEvent.STRANGER_REMOVED, true);
                apply(new News(node, stranger, Status.REMOVED));
            }
        }
    }

    private void apply(News heard) {
        SimNode hearer = heard.hearer();
        log.add(hearer, "sees", heard.subject(), heard.status());
        hearer.ledger.sees(heard.subject(), heard.status());
        if (heard.status() == Status.REMOVED) {
            log.cover(ClusterEvent.LEAVER_SEES_OTHERS_REMOVED, hearer.leaving && !heard.subject().removed);
            hearer.protocol.removed(heard.subject().id);
        } else {
            hearer.protocol.joined(
                    heard.subject().id,
                    heard.status() == Status.ESTABLISHED || cluster.sabotage == Sabotage.ESTABLISHED_AT_ONCE);
        }
        hearer.wake();
    }

    // A joiner is admitted once every member knows it.
    private void establish() {
        for (SimNode joiner : List.copyOf(joining)) {
            if (news.stream()
                    .noneMatch(item ->
                            item.subject() == joiner && item.status() == Status.JOINING && !item.hearer().removed)) {
                joining.remove(joiner);
                announce(joiner, Status.ESTABLISHED);
            }
        }
    }

    private void announce(SimNode subject, Status status) {
        members().forEach(member -> news.add(new News(member, subject, status)));
    }

    private boolean isRecovering() {
        return members().stream()
                .anyMatch(node -> !node.protocol.awaitedForRecovery().isEmpty());
    }
}
