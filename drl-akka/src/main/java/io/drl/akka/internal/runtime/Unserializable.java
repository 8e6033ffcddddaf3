package io.drl.akka.internal.runtime;

/** Makes Jackson fail clearly on a refob when the cluster module, which brings the refob's serializer, is absent. */
public interface Unserializable {
    /** Jackson takes this for a property. */
    default Object getSerializedRefob() {
        throw Problems.cannotSerialize(this);
    }
}
