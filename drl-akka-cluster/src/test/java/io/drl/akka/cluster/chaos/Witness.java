package io.drl.akka.cluster.chaos;

import akka.actor.AbstractActor;
import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.DeadLetter;
import akka.actor.Props;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import io.drl.akka.workload.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.slf4j.LoggerFactory;

/** Watches a node's log, dead letters and membership, and copies the log to standard error. */
final class Witness extends AppenderBase<ILoggingEvent> {
    private static final int MOST_PROBLEMS = 10;

    private final ActorSystem system;
    private final Cluster cluster;
    private final Queue<String> problems = new ConcurrentLinkedQueue<>();
    private final Map<String, Long> removed = new ConcurrentHashMap<>();

    Witness(ActorSystem system) {
        this.system = system;
        cluster = Cluster.get(system);
    }

    void watch() {
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        setContext(root.getLoggerContext());
        start();
        root.addAppender(this);
        ActorRef listener = system.actorOf(Props.create(Listener.class, Listener::new));
        system.getEventStream().subscribe(listener, DeadLetter.class);
        cluster.subscribe(listener, ClusterEvent.MemberRemoved.class);
    }

    Report.View view() {
        ClusterEvent.CurrentClusterState state = cluster.state();
        return new Report.View(
                name(cluster.selfUniqueAddress()),
                names(StreamSupport.stream(state.getMembers().spliterator(), false)
                        .filter(member -> member.status().equals(MemberStatus.up()))),
                names(state.getUnreachable().stream()),
                removed,
                system.whenTerminated().isCompleted());
    }

    List<String> problems(long deadLettersToCollectedActors) {
        List<String> all = new ArrayList<>(problems);
        if (deadLettersToCollectedActors > 0) {
            all.add(deadLettersToCollectedActors + " dead letters to collected actors");
        }
        return all;
    }

    @Override
    protected void append(ILoggingEvent event) {
        String text = event.getLevel() + " " + event.getLoggerName() + " " + event.getFormattedMessage()
                + (event.getThrowableProxy() == null
                        ? ""
                        : "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy()));
        System.err.println(event.getInstant() + " " + text);
        // Akka warns of every fault, so only the library's warnings count.
        if (event.getLevel().isGreaterOrEqual(event.getLoggerName().startsWith("io.drl") ? Level.WARN : Level.ERROR)) {
            note(text);
        }
    }

    // Until its node shuts down, only the collector stops a worker or a ward. So this need not ask it who was
    // collected.
    private void onDeadLetter(DeadLetter letter) {
        ActorPath path = letter.recipient().path();
        boolean ours = letter.message() instanceof Message || letter.message() instanceof Keeper.Ping;
        boolean belowRoot = path.address().hasLocalScope() && path.elements().size() > 2;
        if (ours && belowRoot && !cluster.isTerminated()) {
            note("undelivered: " + letter.message() + " to " + path);
        }
    }

    private void note(String problem) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(problem);
        }
    }

    private static Set<String> names(Stream<Member> members) {
        return members.map(member -> name(member.uniqueAddress())).collect(Collectors.toSet());
    }

    private static String name(UniqueAddress node) {
        return node.address() + "#" + node.longUid();
    }

    private final class Listener extends AbstractActor {
        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(DeadLetter.class, Witness.this::onDeadLetter)
                    .match(
                            ClusterEvent.MemberRemoved.class,
                            event -> removed.put(name(event.member().uniqueAddress()), Report.now()))
                    .build();
        }
    }
}
