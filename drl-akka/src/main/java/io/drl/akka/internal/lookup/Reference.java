package io.drl.akka.internal.lookup;

/** A field or method that a class file refers to. */
record Reference(String owner, String name, String descriptor) {
    Signature signature() {
        return Signature.parse(descriptor);
    }
}
