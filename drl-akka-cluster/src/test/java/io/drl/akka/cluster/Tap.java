package io.drl.akka.cluster;

import akka.Done;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import akka.serialization.SerializationExtension;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.FrameSerializer;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import java.io.NotSerializableException;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Stands in for one node's frame serializer, so that a test can count, lose and damage the frames that arrive. */
public final class Tap extends ForwardingSerializer {
    private final Queue<String> senders = new ConcurrentLinkedQueue<>();
    private final AtomicInteger shortLetters = new AtomicInteger();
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

    int shortLetters() {
        return shortLetters.get();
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
        Object read = super.fromBinary(bytes, manifest);
        Frame frame = asFrame(read);
        if (read instanceof ShortLetter) {
            shortLetters.incrementAndGet();
        }
        senders.add(frame.from().address());
        if (lost.test(frame)) {
            return Done.getInstance();
        }
        byte[] damaged = damage.apply(frame, bytes);
        return Arrays.equals(damaged, bytes) ? read : super.fromBinary(damaged, manifest);
    }
}
