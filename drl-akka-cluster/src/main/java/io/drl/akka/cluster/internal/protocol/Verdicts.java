package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.cluster.internal.protocol.NodeMessage.Member;
import io.drl.akka.internal.protocol.ActorName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Ends a finalized set that spans nodes as a whole or not at all. Every node freezes its members before any flags them,
 * and flags them before any stops them. A node is waited for until it answers or is removed.
 */
final class Verdicts {
    private final Host host;
    private final Freezer freezer;
    private final Map<Key, Case> cases = new LinkedHashMap<>();

    /** The cases that wait for snapshots, with {@link Freezer.Outcome#due}. */
    private final Map<Key, List<Member>> adjourned = new LinkedHashMap<>();

    private long lastVerdict;

    private record Key(NodeId judge, long verdict) {}

    private enum Stage {
        PROPOSED,
        FROZEN,
        FLAGGED
    }

    /** This node's part in one verdict. */
    private static final class Case {
        final Key key;

        /** The nodes other than the judge. A node that is sent a {@code Condemn} knows of none. */
        final List<NodeId> voters;

        final List<Member> members;
        final List<Member> spared;

        /** At the judge: the voters that have yet to answer in this stage. */
        final Set<NodeId> awaited = new LinkedHashSet<>();

        /** At the judge: the nodes that have been removed since the proposal. */
        final Set<NodeId> removed = new LinkedHashSet<>();

        Stage stage = Stage.PROPOSED;

        Case(Key key, List<NodeId> voters, List<Member> members, List<Member> spared) {
            this.key = key;
            this.voters = voters;
            this.members = members;
            this.spared = spared;
        }

        List<ActorName> actors() {
            return Member.actors(members);
        }
    }

    Verdicts(Host host, Freezer freezer) {
        this.host = host;
        this.freezer = freezer;
    }

    // The judge.

    /** Takes a set that this node's shard has found, or gives the local actors in it that have woken. */
    List<ActorName> propose(List<ActorName> members, List<ActorName> spared) {
        Map<NodeId, List<Member>> membersOn = byNode(members);
        Map<NodeId, List<Member>> sparedOn = byNode(spared);
        List<NodeId> voters = Stream.concat(membersOn.keySet().stream(), sparedOn.keySet().stream())
                .filter(node -> !node.equals(host.self()))
                .distinct()
                .toList();
        long verdict = ++lastVerdict;
        Case own =
                new Case(new Key(host.self(), verdict), voters, on(host.self(), membersOn), on(host.self(), sparedOn));
        own.awaited.addAll(voters);
        List<ActorName> awake = freezer.freezeOwn(own.members, own.spared);
        if (!awake.isEmpty()) {
            return awake;
        }
        own.stage = Stage.FROZEN;
        boolean opened = false;
        try {
            cases.put(own.key, own);
            if (voters.stream().allMatch(host::hasGreeted)) {
                // Or a refusal for the sake of one of these would only bring the same proposal again.
                spared.stream().filter(ActorName::isRemote).forEach(host.shard()::condemned);
                voters.forEach(node -> host.send(
                        node, new NodeMessage.Propose(verdict, voters, on(node, membersOn), on(node, sparedOn))));
            } else {
                flag(own);
                voters.forEach(node -> host.send(node, new NodeMessage.Condemn(verdict, on(node, membersOn))));
            }
            opened = true;
        } finally {
            // A node that was never asked would be waited for for ever.
            if (!opened && own.stage == Stage.FROZEN) {
                dismiss(own);
                voters.stream()
                        .filter(host::hasGreeted)
                        .forEach(node -> host.send(node, new NodeMessage.Withdraw(verdict)));
            } else if (!opened) {
                announceAndExecute(own);
            }
        }
        return List.of();
    }

    private Map<NodeId, List<Member>> byNode(List<ActorName> actors) {
        Map<NodeId, List<Member>> byNode = new LinkedHashMap<>();
        for (ActorName actor : actors) {
            byNode.computeIfAbsent(host.home(actor), node -> new ArrayList<>())
                    .add(new Member(actor, host.shard().version(actor)));
        }
        return byNode;
    }

    private static List<Member> on(NodeId node, Map<NodeId, List<Member>> byNode) {
        return byNode.getOrDefault(node, List.of());
    }

    void voted(NodeId voter, NodeMessage.Vote vote) {
        Case own = cases.get(new Key(host.self(), vote.verdict()));
        if (own == null || own.stage != Stage.FROZEN || !own.awaited.remove(voter)) {
            return;
        }
        if (!vote.frozen()) {
            tell(own, voter, new NodeMessage.Withdraw(vote.verdict()));
            dismiss(own);
        } else if (own.awaited.isEmpty()) {
            flag(own);
            own.awaited.addAll(own.voters);
            own.awaited.removeAll(own.removed);
            tell(own, host.self(), new NodeMessage.Confirm(host.self(), vote.verdict()));
        }
    }

    void flagged(NodeId voter, long verdict) {
        Case own = cases.get(new Key(host.self(), verdict));
        if (own != null && own.stage == Stage.FLAGGED) {
            own.awaited.remove(voter);
            if (own.awaited.isEmpty()) {
                announceAndExecute(own);
            }
        }
    }

    private void announceAndExecute(Case own) {
        tell(own, host.self(), new NodeMessage.Execute(own.key.verdict()));
        execute(own);
    }

    // The other nodes.

    void proposed(NodeId judge, NodeMessage.Propose proposal) {
        open(new Case(new Key(judge, proposal.verdict()), proposal.voters(), proposal.members(), proposal.spared()));
    }

    void condemn(NodeId judge, NodeMessage.Condemn condemn) {
        open(new Case(new Key(judge, condemn.verdict()), List.of(), new ArrayList<>(condemn.members()), List.of()));
    }

    private void open(Case proposed) {
        Case earlier = cases.putIfAbsent(proposed.key, proposed);
        hear(earlier == null ? proposed : earlier);
    }

    private void hear(Case heard) {
        boolean votes = !heard.voters.isEmpty();
        if (heard.stage == Stage.PROPOSED) {
            if (!votes) {
                // The judge goes ahead whatever we say, so the rest are better flagged too.
                heard.members.removeIf(member -> host.wasCollected(member.actor()));
            }
            Freezer.Outcome outcome = freezer.freeze(heard.members, heard.spared);
            if (!outcome.due().isEmpty()) {
                adjourned.put(heard.key, outcome.due());
                return;
            } else if (!outcome.frozen()) {
                dismiss(heard);
            } else if (votes) {
                heard.stage = Stage.FROZEN;
                freezer.reopen(Member.actors(heard.spared));
            } else {
                flag(heard);
            }
        }
        long verdict = heard.key.verdict();
        host.send(
                heard.key.judge(),
                votes ? new NodeMessage.Vote(verdict, heard.stage == Stage.FROZEN) : new NodeMessage.Flagged(verdict));
    }

    /** Tries again to freeze the members that have taken their snapshots. */
    void resume() {
        for (Key key : List.copyOf(adjourned.keySet())) {
            Case waiting = cases.get(key);
            if (waiting != null
                    && adjourned.getOrDefault(key, List.of()).stream().allMatch(freezer::hasMovedOn)) {
                adjourned.remove(key);
                hear(waiting);
            }
        }
    }

    void confirmed(NodeId from, NodeMessage.Confirm confirm) {
        Case confirmed = cases.get(new Key(confirm.judge(), confirm.verdict()));
        if (confirmed != null && confirmed.stage != Stage.PROPOSED) {
            flag(confirmed);
            if (from.equals(confirm.judge())) {
                host.send(from, new NodeMessage.Flagged(confirm.verdict()));
            } else {
                executeWithoutJudge(confirmed);
            }
        }
    }

    void withdrawn(NodeId judge, long verdict) {
        Case withdrawn = cases.get(new Key(judge, verdict));
        if (withdrawn != null) {
            dismiss(withdrawn);
        }
    }

    void execute(NodeId judge, long verdict) {
        Case confirmed = cases.get(new Key(judge, verdict));
        if (confirmed != null && confirmed.stage == Stage.FLAGGED) {
            execute(confirmed);
        }
    }

    // Removals.

    /** Comes before this node tells any other that it has fenced that one. */
    void removed(NodeId node) {
        for (Case open : List.copyOf(cases.values())) {
            if (open.key.judge().equals(host.self())) {
                open.removed.add(node);
                if (open.stage == Stage.FROZEN) {
                    voted(node, new NodeMessage.Vote(open.key.verdict(), false));
                } else {
                    flagged(node, open.key.verdict());
                }
            } else if (open.key.judge().equals(node) && open.stage == Stage.FLAGGED) {
                executeWithoutJudge(open);
            } else if (open.key.judge().equals(node) && open.stage == Stage.PROPOSED) {
                dismiss(open);
            }
        }
    }

    /** The voters of each verdict that a removed judge has left us frozen for. One of them may know the outcome. */
    List<List<NodeId>> inDoubt(NodeId judge) {
        return casesOf(judge).stream().map(open -> open.voters).toList();
    }

    /** Every node has fenced this one, behind any {@code Confirm} that it had. So none had one, and none ever will. */
    void writtenOff(NodeId judge) {
        casesOf(judge).forEach(this::dismiss);
    }

    private List<Case> casesOf(NodeId judge) {
        return cases.values().stream()
                .filter(open -> open.key.judge().equals(judge))
                .toList();
    }

    private void executeWithoutJudge(Case confirmed) {
        tell(confirmed, host.self(), new NodeMessage.Confirm(confirmed.key.judge(), confirmed.key.verdict()));
        execute(confirmed);
    }

    boolean isSettled() {
        return cases.isEmpty();
    }

    private void tell(Case about, NodeId except, NodeMessage message) {
        about.voters.stream().filter(node -> !node.equals(except)).forEach(node -> host.send(node, message));
    }

    private void flag(Case confirmed) {
        freezer.flag(confirmed.actors());
        confirmed.stage = Stage.FLAGGED;
    }

    private void execute(Case confirmed) {
        host.selfDestruct(confirmed.actors());
        cases.remove(confirmed.key);
    }

    private void dismiss(Case failed) {
        cases.remove(failed.key);
        adjourned.remove(failed.key);
        if (failed.stage == Stage.FROZEN) {
            freezer.release(failed.actors());
        } else {
            freezer.reopen(failed.actors());
            freezer.reopen(Member.actors(failed.spared));
        }
    }
}
