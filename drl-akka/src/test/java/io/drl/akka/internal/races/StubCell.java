package io.drl.akka.internal.races;

import io.drl.akka.internal.bridge.Host;
import java.util.concurrent.Executor;

/** The cell of an actor that does not run, with room for one message. */
public class StubCell implements Host.Cell {
    private volatile boolean mail;
    private boolean destroyed;

    public void enqueue() {
        mail = true;
    }

    final boolean dequeue() {
        boolean had = mail;
        mail = false;
        return had;
    }

    public boolean isDestroyed() {
        return destroyed;
    }

    @Override
    public boolean tryBorrow() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void giveBack() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean canBorrow() {
        return false;
    }

    @Override
    public void wake() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isScheduled() {
        return false;
    }

    @Override
    public boolean isQuiet() {
        return !mail;
    }

    @Override
    public boolean hasMessages() {
        return mail;
    }

    @Override
    public boolean hasClock() {
        return false;
    }

    @Override
    public Executor dispatcher() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void suspend() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void resume() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void selfDestruct() {
        destroyed = true;
    }
}
