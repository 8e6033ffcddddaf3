package io.drl.akka.internal.monitor;

import io.drl.akka.internal.monitor.CollectorMXBean.ArrowRow;
import io.drl.akka.internal.monitor.CollectorMXBean.FindingRow;
import io.drl.akka.internal.monitor.CollectorMXBean.GroupRow;
import io.drl.akka.internal.monitor.CollectorMXBean.PeerRow;
import io.drl.akka.monitor.Finding;
import io.drl.akka.monitor.PeerStats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rows of the MXBean's tables. */
final class Rows {
    private Rows() {}

    private record OfPeer(PeerStats peer) implements PeerRow {
        @Override
        public String getAddress() {
            return peer.address();
        }

        @Override
        public String getStatus() {
            return peer.status();
        }

        @Override
        public long getQueuedControlMessages() {
            return peer.queuedControlMessages();
        }

        @Override
        public long getUnsettledMessages() {
            return peer.unsettledMessages();
        }

        @Override
        public boolean isAwaitedForRecovery() {
            return peer.awaitedForRecovery();
        }
    }

    private record OfFinding(Finding finding) implements FindingRow {
        @Override
        public String getTitle() {
            return finding.title();
        }

        @Override
        public long getActors() {
            return finding.actors();
        }

        @Override
        public boolean isEstimated() {
            return finding.estimated();
        }

        @Override
        public boolean isManaged() {
            return finding.managed();
        }

        @Override
        public Map<String, Long> getBehaviors() {
            return finding.behaviors();
        }

        @Override
        public String getExample() {
            return finding.example();
        }

        @Override
        public List<String> getChain() {
            return finding.chain();
        }

        @Override
        public String getAdvice() {
            return finding.advice();
        }

        @Override
        public long getAgeMillis() {
            return finding.age().toMillis();
        }

        @Override
        public double getGrowthPerMinute() {
            return finding.growthPerMinute();
        }

        @Override
        public boolean isGrowing() {
            return finding.growing();
        }
    }

    private record OfBox(int id, ReferenceGraph.Box box, List<ArrowRow> arrows) implements GroupRow {
        @Override
        public int getId() {
            return id;
        }

        @Override
        public String getRole() {
            return box.label().role().name().toLowerCase(Locale.ROOT);
        }

        @Override
        public String getBehavior() {
            return box.label().name();
        }

        @Override
        public String getDetail() {
            return box.label().detail();
        }

        @Override
        public long getActors() {
            return box.actors();
        }

        @Override
        public List<String> getChain() {
            return box.chain().get();
        }

        @Override
        public List<ArrowRow> getArrows() {
            return arrows;
        }
    }

    private record OfArrow(ReferenceGraph.Arrow arrow, long pairs) implements ArrowRow {
        @Override
        public int getTo() {
            return arrow.to();
        }

        @Override
        public long getPairs() {
            return pairs;
        }

        @Override
        public boolean isHolds() {
            return arrow.holds();
        }
    }

    static PeerRow of(PeerStats peer) {
        return new OfPeer(peer);
    }

    static FindingRow of(Finding finding) {
        return new OfFinding(finding);
    }

    static List<GroupRow> of(ReferenceGraph graph) {
        List<GroupRow> rows = new ArrayList<>();
        for (ReferenceGraph.Box box : graph.boxes) {
            rows.add(new OfBox(rows.size(), box, new ArrayList<>()));
        }
        graph.arrows.forEach(
                (arrow, pairs) -> rows.get(arrow.from()).getArrows().add(new OfArrow(arrow, pairs)));
        return rows;
    }
}
