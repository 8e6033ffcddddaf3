package io.drl.sample.serve;

import akka.actor.Cancellable;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.StatusLine;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Ansi;

/** Gives a service its orders and shows its status, for a time or until the JVM exits. */
final class OpeningHours {
    interface Report {
        /** Returns the figures that end the status line. Each piece of news gets a line of its own. */
        String eachSecond(long second, Consumer<String> news);
    }

    private final PrintWriter out;
    private final @Nullable Duration duration;

    OpeningHours(PrintWriter out, @Nullable Duration duration) {
        this.out = out;
        this.duration = duration;
    }

    void serve(Service service, Report report) throws InterruptedException {
        ActorSystem<?> system = service.system();
        Duration interval = Customers.ORDER_INTERVAL;
        Cancellable orders = system.scheduler()
                .scheduleAtFixedRate(interval, interval, service.customers()::placeOrder, system.executionContext());
        try (StatusLine status = new StatusLine(out, Ansi.AUTO.enabled())) {
            showStatus(service, report, status);
        } finally {
            orders.cancel();
        }
    }

    String describe() {
        return duration == null ? "until Ctrl-C" : "for " + clock(duration.toSeconds());
    }

    private void showStatus(Service service, Report report, StatusLine status) throws InterruptedException {
        ActorSystem<?> system = service.system();
        CountDownLatch terminated = new CountDownLatch(1);
        system.getWhenTerminated().thenRun(terminated::countDown);
        long start = System.nanoTime();
        for (long second = 1; duration == null || second <= duration.toSeconds(); second++) {
            long due = start + TimeUnit.SECONDS.toNanos(second);
            if (terminated.await(due - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                if (wasAskedToExit(system)) {
                    return;
                }
                throw new Failure("the actor system stopped");
            }
            String time = clock(second);
            String figures = report.eachSecond(second, news -> status.note(time + "  " + news));
            status.update(String.format(
                    Locale.ROOT, "%s  orders %,d  %s", time, service.customers().served(), figures));
        }
    }

    private static boolean wasAskedToExit(ActorSystem<?> system) {
        return CoordinatedShutdown.get(system)
                .getShutdownReason()
                .filter(CoordinatedShutdown.jvmExitReason()::equals)
                .isPresent();
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    }
}
