package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/** The inside of a {@link FakeActor}, which keeps every message. Its turns and its stop follow {@code ManagedActor}'s. */
final class FakeState extends ActorState implements Pins.Owner {
    /** All that a trace finds. */
    final List<Object> kept = new ArrayList<>();

    boolean hasTimer;

    private final FakeHost host;
    private final Pins pins = new Pins(this);
    private int mail;
    private boolean turnTaken;
    private boolean stopping;

    FakeState(FakeHost host, FakeActor actor, Knowledge knowledge) {
        super(actor, knowledge);
        this.host = host;
        runIn(new Cell());
    }

    void enqueue(Object message, Envelope envelope) {
        mail++;
        host.execute(() -> {
            mail--;
            turn(envelope, () -> kept.add(message));
        });
    }

    void turn(Envelope envelope, Runnable code) {
        if (!actor().awaken()) {
            throw new AssertionError(actor() + " got a message after it was condemned");
        }
        turnTaken = true;
        actor().stirred = true;
        drain();
        if (envelope != null) {
            open(envelope);
        }
        enter();
        try {
            code.run();
        } finally {
            leave();
        }
        if (!InlineDetector.collectAfterTurn(this)) {
            if (actor().reportWanted) {
                host.aggregator.snapshotter().reportBusy(this);
            }
            InlineDetector.collectIfYoungGarbage(this);
        }
        turnTaken = false;
    }

    private void stop() {
        knowledge().stop(Target.OUTBOX);
        actor().stopped();
        host.aggregator.stopped(actor(), knowledge().version() > 0);
    }

    @Override
    protected void released() {
        InlineDetector.settleIfIdle(this);
    }

    @Override
    public void forEachRoot(BiConsumer<String, Object> action) {
        host.reach(FakeHost.Site.TRACE);
        action.accept("its state", kept);
    }

    @Override
    public Pins pins() {
        return pins;
    }

    @Override
    public Pins pinsIfAny() {
        return pins;
    }

    private final class Cell implements Host.Cell {
        @Override
        public boolean tryBorrow() {
            boolean idle = !turnTaken && isQuiet();
            turnTaken |= idle;
            return idle;
        }

        @Override
        public void giveBack() {
            turnTaken = false;
        }

        @Override
        public boolean canBorrow() {
            return true;
        }

        @Override
        public void wake() {
            throw new AssertionError("An actor that can be borrowed needs no waking");
        }

        @Override
        public boolean isScheduled() {
            if (!turnTaken) {
                host.reach(FakeHost.Site.LOOK);
            }
            return turnTaken || !isQuiet();
        }

        @Override
        public boolean isQuiet() {
            return mail == 0 && !stopping;
        }

        @Override
        public boolean hasMessages() {
            return mail > 0;
        }

        @Override
        public boolean hasClock() {
            host.reach(FakeHost.Site.AFTER_CLEAN);
            return hasTimer;
        }

        @Override
        public Executor dispatcher() {
            return host;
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
            host.reach(FakeHost.Site.STOP);
            if (!stopping) {
                stopping = true;
                host.execute(FakeState.this::stop);
            }
        }
    }
}
