package io.drl.akka.cluster;

import akka.actor.ExtendedActorSystem;
import akka.serialization.SerializerWithStringManifest;
import io.drl.akka.cluster.internal.wire.FrameSerializer;
import java.io.NotSerializableException;

/** Takes the place of the library's frame serializer, so that a subclass sees the frames that arrive. */
public abstract class ForwardingSerializer extends SerializerWithStringManifest {
    private final FrameSerializer real;

    protected ForwardingSerializer(ExtendedActorSystem system) {
        real = new FrameSerializer(system);
    }

    @Override
    public int identifier() {
        return real.identifier();
    }

    @Override
    public String manifest(Object frame) {
        return real.manifest(frame);
    }

    @Override
    public byte[] toBinary(Object frame) {
        return real.toBinary(frame);
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        return real.fromBinary(bytes, manifest);
    }
}
