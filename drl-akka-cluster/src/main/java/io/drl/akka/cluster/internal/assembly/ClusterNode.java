package io.drl.akka.cluster.internal.assembly;

import akka.actor.typed.ActorSystem;
import akka.cluster.Cluster;
import io.drl.akka.cluster.internal.delivery.LetterReceiver;
import io.drl.akka.cluster.internal.delivery.LetterSender;
import io.drl.akka.cluster.internal.exchange.AkkaHost;
import io.drl.akka.cluster.internal.exchange.BatchStreams;
import io.drl.akka.cluster.internal.exchange.Gateway;
import io.drl.akka.cluster.internal.exchange.ProtocolDriver;
import io.drl.akka.cluster.internal.exchange.SilencePolicy;
import io.drl.akka.cluster.internal.lending.Borrowing;
import io.drl.akka.cluster.internal.lending.Ledger;
import io.drl.akka.cluster.internal.lending.Lending;
import io.drl.akka.cluster.internal.lending.TicketInstrument;
import io.drl.akka.cluster.internal.membership.Greetings;
import io.drl.akka.cluster.internal.membership.Greetings.Role;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.naming.NameEncoder;
import io.drl.akka.cluster.internal.naming.NameTable;
import io.drl.akka.cluster.internal.naming.References;
import io.drl.akka.cluster.internal.naming.RefobFormat;
import io.drl.akka.cluster.internal.naming.RemoteRoots;
import io.drl.akka.cluster.internal.naming.WaitingRoom;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.report.Inquiries;
import io.drl.akka.cluster.internal.report.PeerHealth;
import io.drl.akka.cluster.internal.settings.ClusterSettings;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.monitor.LocalPortraits;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.node.Peers;
import io.drl.akka.internal.settings.Mode;

/** Builds the module's parts for one actor system, and gives the core those that it calls. */
public final class ClusterNode implements Peers {
    private final Mode mode;
    private final Transport transport;
    private final Membership membership;
    private final WaitingRoom waitingRoom;
    private final RemoteRoots roots;
    private final RefobFormat refobFormat;
    private final PeerHealth reports;
    private final BatchStreams streams;
    private final Gateway gateway;
    private final ProtocolDriver driver;
    private final ActorSystem<?> system;
    private final Greetings greetings;
    private final Ledger ledger;
    private final Borrowing borrowing;
    private final Lending lending;

    /** The service that the core looks up. */
    public static final class Service implements Peers.Provider {
        @Override
        public Peers create(Collector collector) {
            return new ClusterNode(collector);
        }
    }

    private ClusterNode(Collector collector) {
        system = collector.system();
        Aggregator aggregator = collector.aggregator();
        mode = collector.settings().mode();
        ClusterSettings settings = ClusterSettings.from(system.settings().config());
        Cluster cluster = Cluster.get(system.classicSystem());
        NodeId self = Membership.id(cluster.selfUniqueAddress());

        transport = new Transport(system, self);
        AggregatorTasks tasks = new AggregatorTasks(aggregator);

        KnownPeers peers = new KnownPeers(self, transport, this::openStream);
        Node protocol = new Node(new AkkaHost(peers, aggregator, this::ledger), settings.limits(), System.nanoTime());
        membership = new Membership(system, cluster, protocol, tasks);

        greetings = new Greetings(system, peers, membership, tasks);
        ledger = new Ledger(collector, peers, membership, greetings, transport.artery(), tasks, settings.storing());
        borrowing = new Borrowing(collector, ledger);
        lending = new Lending(collector, ledger, borrowing);
        NameEncoder encoder = new NameEncoder(collector.node(), self);
        LetterSender sender = new LetterSender(system, self, encoder, protocol, tasks, this::waitingRoom);
        NameTable names = new NameTable(collector, peers, encoder, sender, borrowing);
        LetterReceiver receiver =
                new LetterReceiver(system, mode, collector.node().misuses(), names, membership, protocol, tasks);
        waitingRoom = new WaitingRoom(collector.node(), peers, membership, transport, names, tasks);
        roots = new RemoteRoots(collector.node(), self, names, waitingRoom);
        refobFormat = new RefobFormat(system, mode, encoder, names, roots, lending, borrowing);

        Inquiries inquiries = new Inquiries(system, aggregator, () -> new LocalPortraits(collector));
        reports = new PeerHealth(peers, membership, protocol, inquiries, ledger);

        SilencePolicy policy = new SilencePolicy(settings, membership, protocol);
        streams = new BatchStreams(
                self, mode, protocol, names, policy, inquiries, ledger, aggregator, collector.counters());
        gateway = new Gateway(transport, peers, membership, receiver, streams, tasks);
        driver = new ProtocolDriver(protocol, membership, greetings, streams, ledger, waitingRoom, reports, tasks);
    }

    // A call to a part that is built later: the protocol sends through peers, and the streams feed the protocol.
    private void openStream(Peer peer) {
        streams.open(peer);
    }

    private WaitingRoom waitingRoom() {
        return waitingRoom;
    }

    /** The format for a system, which must have {@code akka.actor.provider = cluster}. */
    public static RefobFormat refobFormat(ActorSystem<?> system) {
        if (!(Collector.of(system).peers() instanceof ClusterNode node)) {
            throw new IllegalStateException("DRL: refobs can be serialized only with akka.actor.provider = cluster.");
        }
        return node.refobFormat;
    }

    @Override
    public void start() {
        transport.listen(gateway);
        TicketInstrument.connect(system, ledger, lending, borrowing);
        greetings.listen(
                mode == Mode.OFF ? Role.EXPOSES_ALL : ledger.countsLeases() ? Role.WITH_LEASES : Role.WITHOUT_LEASES);
        // A node that is off needs its members, and so the aggregator's thread, only once another collector calls.
        if (mode != Mode.OFF) {
            membership.subscribe();
        }
    }

    @Override
    public RemoteRoots roots() {
        return roots;
    }

    @Override
    public ProtocolDriver exchange() {
        return driver;
    }

    @Override
    public PeerHealth reports() {
        return reports;
    }

    @Override
    public References references() {
        return new References(lending, refobFormat);
    }

    public Ledger ledger() {
        return ledger;
    }
}
