package io.drl.akka.cluster.internal.wire;

import akka.actor.ExtendedActorSystem;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import akka.serialization.Serializer;
import akka.serialization.Serializers;
import scala.util.Try;

/** Writes and reads the application's message in a letter, with that message's own serializer. */
final class Payloads {
    private final ExtendedActorSystem system;

    Payloads(ExtendedActorSystem system) {
        this.system = system;
    }

    // It is still being made when our serializer is.
    private Serialization serialization() {
        return SerializationExtension.get(system);
    }

    int serializer(Object payload) {
        return serialization().findSerializerFor(payload).identifier();
    }

    String manifest(Object payload) {
        Serializer serializer = serialization().findSerializerFor(payload);
        return Serializers.manifestFor(serializer, payload);
    }

    byte[] bytes(Object payload) {
        return serialization().serialize(payload).get();
    }

    /** The message, or {@link Frame.Unreadable}. */
    Object read(int serializer, String manifest, byte[] bytes) {
        Try<Object> read = serialization().deserialize(bytes, serializer, manifest);
        return read.isSuccess() && read.get() != null
                ? read.get()
                : new Frame.Unreadable(
                        manifest, read.isFailure() ? read.failed().get() : new NullPointerException("it read null"));
    }
}
