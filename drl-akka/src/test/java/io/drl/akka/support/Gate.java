package io.drl.akka.support;

import io.drl.akka.Untraced;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Keeps an actor inside one message for as long as a test wants. */
@Untraced
public final class Gate {
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CountDownLatch opened = new CountDownLatch(1);

    public void pass() throws InterruptedException, TimeoutException {
        reached.countDown();
        if (!opened.await(2 * Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)) {
            throw new TimeoutException("the gate was never opened");
        }
    }

    public void awaitReached() {
        Patience.await("an actor at the gate").until(() -> reached.getCount() == 0);
    }

    public void open() {
        opened.countDown();
    }
}
