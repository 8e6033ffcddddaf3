package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/**
 * Spawn-and-drop at full speed: each request gets a session and a helper that hold each other. Each run is one JVM:
 * {@code Soak VARIANT SECONDS}.
 */
public final class Soak {
    private static final int CONCURRENT_REQUESTS = 16;
    private static final int LINES = 10;

    private Soak() {}

    private record Request(long since, Object replyTo) {}

    private record Reply(long since) {}

    public static void main(String[] args) throws InterruptedException {
        Variant variant = Variant.valueOf(args[0]);
        long millisPerLine = TimeUnit.SECONDS.toMillis(Long.parseLong(args[1])) / LINES;
        SingleWriterRecorder micros = new SingleWriterRecorder(3);
        try (Stage stage = new Stage(variant)) {
            stage.system().systemActorOf(variant.behavior(actors -> service(actors, micros)), "service", Props.empty());
            for (int line = 1; line <= LINES; line++) {
                Thread.sleep(millisPerLine);
                Histogram latency = micros.getIntervalHistogram();
                long alive = variant == Variant.PLAIN
                        ? 0
                        : DRL.get(stage.system()).stats().managedActors();
                System.out.printf(
                        "| %s | %d s | %,d requests/s | p50 %,d us | p99 %,d us | %,d managed actors | %d MB after GC |%n",
                        variant,
                        line * millisPerLine / 1000,
                        latency.getTotalCount() * 1000 / millisPerLine,
                        latency.getValueAtPercentile(50),
                        latency.getValueAtPercentile(99),
                        alive,
                        Scale.heap() >> 20);
            }
        }
    }

    private static Behavior<Object> service(Actors actors, SingleWriterRecorder micros) {
        for (int i = 0; i < CONCURRENT_REQUESTS; i++) {
            request(actors);
        }
        return Behaviors.receiveMessage(message -> {
            micros.recordValue((System.nanoTime() - ((Reply) message).since()) / 1000);
            request(actors);
            return Behaviors.same();
        });
    }

    private static void request(Actors service) {
        service.tell(service.spawn(Soak::session), new Request(System.nanoTime(), service.self()));
    }

    private static Behavior<Object> session(Actors actors) {
        return Behaviors.receiveMessage(message -> {
            Request request = (Request) message;
            Object helper = actors.spawn(Soak::helper);
            actors.tell(helper, new Request(request.since(), actors.self()));
            return Behaviors.receiveMessage(reply -> {
                actors.tell(reply instanceof Reply ? request.replyTo() : helper, reply);
                return actors.done();
            });
        });
    }

    private static Behavior<Object> helper(Actors actors) {
        return Behaviors.receiveMessage(message -> {
            Request request = (Request) message;
            actors.tell(request.replyTo(), new Reply(request.since()));
            return actors.done();
        });
    }
}
