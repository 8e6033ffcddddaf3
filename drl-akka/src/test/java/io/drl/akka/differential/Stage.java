package io.drl.akka.differential;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.support.Patience;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The actor system of one test class. Its clock moves only when a test says so. */
final class Stage implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
    static final Duration PATIENCE = Patience.LIMIT;

    private static final String SETTINGS = """
            akka.log-dead-letters = off
            # Every program notes its PostStop, and the programs of one class would count as looking up for each other.
            drl.setup-all { consent = all, ignore-look-ups-in = ["io.drl.*"], request-gc = off }
            akka.actor.testkit.typed.default-timeout = 60s
            # A test may block the subject of every run at once.
            akka.actor.default-dispatcher.fork-join-executor.parallelism-min = 8
            """;

    private final Config config;
    private ActorTestKit kit;
    private Recorder recorder;

    Stage() {
        this("");
    }

    Stage(String settings) {
        config = ConfigFactory.parseString(SETTINGS + settings).withFallback(ManualTime.config());
    }

    static void eventually(Runnable assertion) {
        Patience.await("the runs").untilAsserted(assertion::run);
    }

    /** Starts a program in every mode, with the wrapper around all of it. */
    Script start(Function<Run, Behavior<Object>> program) {
        return start(Props.empty(), program);
    }

    Script start(Props props, Function<Run, Behavior<Object>> program) {
        return new Script(this, props, run -> run.wrap(program.apply(run)));
    }

    /** Starts a program that calls {@link Run#wrap} where it wants the wrapper. */
    Script startAsWritten(Function<Run, Behavior<Object>> program) {
        return new Script(this, Props.empty(), program);
    }

    ActorTestKit kit() {
        return kit;
    }

    Recorder recorder() {
        return recorder;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        kit = ActorTestKit.create("stage", config);
        recorder = new Recorder(kit.system());
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(recorder.takeComplaints())
                .as("the library's warnings and errors")
                .isEmpty();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        kit.shutdownTestKit();
        recorder.close();
    }
}
