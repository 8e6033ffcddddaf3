package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorSystem;
import akka.dispatch.sysmsg.SystemMessage;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.bridge.CellessRef;
import io.drl.akka.internal.bridge.Refs;
import scala.collection.Iterator;

/**
 * The gateway, or a path below it that stands for a local destination: {@code /temp/drl/user/a#7} for
 * {@code /user/a#7}. Artery picks a lane by the uid in the path, so a letter to the one keeps its order with a plain
 * message to the other.
 */
@SuppressWarnings("serial")
final class Slot extends CellessRef {
    private final ActorSystem<?> system;
    private final ActorPath path;
    private final String destination;
    private final Receiver receiver;

    private Slot(ActorSystem<?> system, ActorPath path, String destination, Receiver receiver) {
        this.system = system;
        this.path = path;
        this.destination = destination;
        this.receiver = receiver;
    }

    static ActorRef openGateway(ActorSystem<?> system, String name, Receiver receiver) {
        ActorRefProvider provider = Refs.provider(system);
        Slot gateway = new Slot(system, provider.tempContainer().path().child(name), "", receiver);
        provider.registerTempActor(gateway, gateway.path);
        return gateway;
    }

    @Override
    public InternalActorRef getChild(Iterator<String> names) {
        ActorPath below = path;
        ActorPath real = provider().rootPath();
        while (names.hasNext()) {
            String name = names.next();
            if (!name.isEmpty()) {
                below = below.child(name);
                real = real.child(name);
            }
        }
        if (Refs.uid(real) == 0) {
            // A plain message takes the lane of the actor that is there now.
            real = real.withUid(Refs.uid(provider().resolveActorRef(real).path()));
        }
        return new Slot(system, below.withUid(Refs.uid(real)), WireName.relative(real), receiver);
    }

    @Override
    public void $bang(Object message, ActorRef sender) {
        receiver.receive(message, destination, sender);
    }

    @Override
    public void sendSystemMessage(SystemMessage message) {}

    @Override
    public ActorPath path() {
        return path;
    }

    @Override
    public ActorRefProvider provider() {
        return Refs.provider(system);
    }
}
