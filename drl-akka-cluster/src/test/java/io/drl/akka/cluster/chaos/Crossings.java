package io.drl.akka.cluster.chaos;

import akka.actor.ExtendedActorSystem;
import io.drl.akka.cluster.ForwardingSerializer;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.wire.Frame;
import java.io.NotSerializableException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The library's serializer, counting arrivals, to show that a fault hits traffic. It has no part in the verdict. */
public final class Crossings extends ForwardingSerializer {
    /** See {@link Report.Work}. There is one node in this JVM. */
    static final Map<String, Long> THIRD_PARTY = new ConcurrentHashMap<>();

    public Crossings(ExtendedActorSystem system) {
        super(system);
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        Object frame = super.fromBinary(bytes, manifest);
        if (asFrame(frame) instanceof Frame.Letter letter) {
            NodeId from = letter.from();
            letter.carried().stream()
                    .filter(actor -> !actor.home().equals(from) && !actor.home().equals(letter.to()))
                    .forEach(actor -> THIRD_PARTY.merge(from.address() + "#" + from.uid(), 1L, Long::sum));
        }
        return frame;
    }
}
