package io.drl.akka.cluster;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.assembly.ClusterNode;
import io.drl.akka.cluster.internal.naming.RefobFormat;
import java.util.Objects;

/**
 * Turns refobs into text and back, for serializers other than Jackson, as {@code ActorRefResolver} does for plain
 * references. Any thread may use it.
 *
 * <p>The text keeps nothing alive. A resolved refob can be used by the actor that got it in a message sent through a
 * refob; one that took another way throws at its first use. One in an event or a snapshot of Akka Persistence
 * keeps its actor for good, and anyone may use it.
 */
public final class RefobResolver implements Extension {
    private static final ExtensionId<RefobResolver> ID = new ExtensionId<>() {
        @Override
        public RefobResolver createExtension(ActorSystem<?> system) {
            return new RefobResolver(ClusterNode.refobFormat(system));
        }
    };

    private final RefobFormat format;

    private RefobResolver(RefobFormat format) {
        this.format = format;
    }

    /**
     * The resolver of an actor system. In a serializer, get it when it is first needed and not in the constructor,
     * which Akka calls before the cluster exists.
     *
     * @throws IllegalStateException unless {@code akka.actor.provider = cluster}
     */
    public static RefobResolver get(ActorSystem<?> system) {
        return ID.apply(system);
    }

    /** Text from which any node of the cluster can resolve the refob. */
    public String toSerializationFormat(Refob<?> refob) {
        return format.write(Objects.requireNonNull(refob, "refob"));
    }

    /**
     * The refob that this text stands for.
     *
     * @throws IllegalArgumentException if it did not come from {@link #toSerializationFormat}
     */
    @SuppressWarnings("unchecked")
    public <T> Refob<T> resolveRefob(String serialized) {
        return (Refob<T>) format.read(serialized);
    }
}
