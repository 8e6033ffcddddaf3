package io.drl.akka.internal.protocol;

/** A name for tests that need no world around the actor. */
class Name extends ActorName {
    private final boolean root;

    Name(int hash) {
        this(hash, false);
    }

    Name(int hash, boolean root) {
        super(hash);
        this.root = root;
    }

    @Override
    public boolean isRoot() {
        return root;
    }

    @Override
    public boolean isStopped() {
        return false;
    }

    @Override
    public String toString() {
        return "actor" + hash;
    }
}
