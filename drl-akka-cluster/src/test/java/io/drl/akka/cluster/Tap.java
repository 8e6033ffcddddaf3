package io.drl.akka.cluster;

import akka.Done;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import akka.serialization.SerializationExtension;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.FrameSerializer;
import java.io.NotSerializableException;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Stands in for one node's frame serializer, so that a test can count, lose and damage the frames that arrive. */
public final class Tap extends ForwardingSerializer {
    private final Queue<String> senders = new ConcurrentLinkedQueue<>();
    private volatile Predicate<Frame> lost = frame -> false;
    private volatile BiFunction<Frame, byte[], byte[]> damage = (frame, bytes) -> bytes;

    public Tap(ExtendedActorSystem system) {
        super(system);
    }

    static Tap of(ActorSystem<?> system) {
        return (Tap) SerializationExtension.get(system).serializerByIdentity().apply(FrameSerializer.IDENTIFIER);
    }

    /** The address that each frame since the last {@link #reset} came from. */
    List<String> senders() {
        return List.copyOf(senders);
    }

    /** Loses these frames without a word, as a network would. */
    void lose(Predicate<Frame> which) {
        lost = which;
    }

    /** Replaces the bytes of each frame. */
    void damage(BiFunction<Frame, byte[], byte[]> how) {
        damage = how;
    }

    void reset() {
        lose(frame -> false);
        damage((frame, bytes) -> bytes);
        senders.clear();
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        Frame frame = (Frame) super.fromBinary(bytes, manifest);
        senders.add(frame.from().address());
        if (lost.test(frame)) {
            return Done.getInstance();
        }
        byte[] damaged = damage.apply(frame, bytes);
        return Arrays.equals(damaged, bytes) ? frame : super.fromBinary(damaged, manifest);
    }
}
