package io.drl.akka.cluster.internal.delivery;

import akka.actor.ActorRef;
import akka.actor.Dropped;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.naming.NameEncoder;
import io.drl.akka.cluster.internal.naming.RemoteActor;
import io.drl.akka.cluster.internal.naming.WaitingRoom;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.Parcel;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends application messages to other nodes, on their senders' threads. */
public final class LetterSender implements RemoteActor.Delivery {
    private final ActorSystem<?> system;
    private final NodeId self;
    private final NameEncoder encoder;
    private final Node protocol;
    private final AggregatorTasks tasks;
    private final Supplier<WaitingRoom> waitingRoom;

    /** The waiting room is built later, and asked for only once letters are sent. */
    public LetterSender(
            ActorSystem<?> system,
            NodeId self,
            NameEncoder encoder,
            Node protocol,
            AggregatorTasks tasks,
            Supplier<WaitingRoom> waitingRoom) {
        this.system = system;
        this.self = self;
        this.encoder = encoder;
        this.protocol = protocol;
        this.tasks = tasks;
        this.waitingRoom = waitingRoom;
    }

    @Override
    public void send(
            RemoteActor<?> recipient, @Nullable ActorRef promise, Object message, @Nullable Envelope envelope) {
        if (recipient.isRoot()) {
            waitingRoom.get().sendAheadOf(recipient);
        }
        Peer peer = recipient.peer();
        Target<?> counter = envelope == null ? null : envelope.counter();
        List<Target<?>> carried = envelope == null ? List.of() : envelope.targets();
        WireName.Actor wireCounter = counter == null ? null : encoder.toWire(counter);
        List<WireName.Actor> wireCarried = new ArrayList<>(carried.size());
        carried.forEach(target -> wireCarried.add(encoder.toWire(target)));
        String promisePath = promise == null ? null : WireName.relative(promise.path());
        boolean posthumous = envelope != null && envelope.isFromCondemned();
        boolean sent = protocol.link(peer.id())
                .out()
                .send(
                        new Parcel(recipient, counter, carried),
                        number -> peer.way()
                                .transmit(
                                        new Frame.Letter(
                                                self,
                                                peer.id(),
                                                number,
                                                recipient.wireName(),
                                                wireCounter,
                                                wireCarried,
                                                promisePath,
                                                posthumous,
                                                message),
                                        promise != null ? promise : recipient.ref(),
                                        counter == null ? null : counter.ref()));
        if (envelope != null) {
            tasks.requestStep();
        }
        if (!sent) {
            String reason = peer.isFenced() ? "Its node has been removed" : "Its node does not answer";
            Dropped event = new Dropped(message, reason, ActorRef.noSender(), recipient.ref());
            system.classicSystem().eventStream().publish(event);
        }
    }
}
