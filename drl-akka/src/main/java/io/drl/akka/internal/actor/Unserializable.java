package io.drl.akka.internal.actor;

/** Makes Jackson fail clearly on a refob when the cluster module, which brings the refob's serializer, is absent. */
public interface Unserializable {
    /**
     * Jackson takes this for a property. It has the name of the first field of {@code ActorName}, so that Jackson gets
     * here before it wanders through the others.
     */
    default Object getHash() {
        throw Problems.cannotSerialize(this);
    }
}
