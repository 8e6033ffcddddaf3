package io.drl.akka.cluster;

import akka.actor.ExtendedActorSystem;
import akka.remote.RemoteActorRefProvider;
import akka.remote.artery.ArteryTransport;
import akka.serialization.SerializerWithStringManifest;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.FrameSerializer;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import java.io.NotSerializableException;

/** Takes the place of the library's frame serializer, so that a subclass sees the frames that arrive. */
public abstract class ForwardingSerializer extends SerializerWithStringManifest {
    private final ExtendedActorSystem system;
    private final FrameSerializer real;

    protected ForwardingSerializer(ExtendedActorSystem system) {
        this.system = system;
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

    /** A short letter as a whole one, without the paths that only Artery's header has. */
    protected final Frame asFrame(Object read) {
        if (!(read instanceof ShortLetter letter)) {
            return (Frame) read;
        }
        ArteryTransport artery = (ArteryTransport) ((RemoteActorRefProvider) system.provider()).transport();
        return letter.complete(
                new NodeId(artery.association(letter.origin()).remoteAddress().toString(), letter.origin()),
                new NodeId(artery.defaultAddress().toString(), system.uid()),
                "",
                "");
    }
}
