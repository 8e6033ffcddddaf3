package io.drl.akka.differential;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorCell;
import akka.actor.ActorPath;
import akka.actor.ActorRefWithCell;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import io.drl.akka.DRL;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.testkit.DrlTestKit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import scala.jdk.javaapi.CollectionConverters;

/** Drives the runs of one program in lockstep. A test ends with one of the methods that return nothing. */
final class Script {
    private final Stage stage;
    private final List<Player> players = new ArrayList<>();

    private record Player(Run run, ActorRef<Object> parent) {
        /** Gives the subject's path once the parent has done this. */
        ActorPath order(Consumer<Parent> action) {
            CompletableFuture<ActorPath> done = new CompletableFuture<>();
            parent.tell(new Parent.Order(action, done));
            return done.orTimeout(Stage.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        }
    }

    Script(Stage stage, Props props, Function<Run, Behavior<Object>> program) {
        this.stage = stage;
        for (Mode mode : Mode.values()) {
            Run run = new Run(mode);
            stage.recorder().add(run);
            players.add(new Player(run, stage.kit().spawn(Parent.create(run, program.apply(run), props), run.id)));
        }
    }

    Script send(Object... messages) {
        return withSubject((run, subject) -> Arrays.stream(messages).forEach(subject::tell));
    }

    /** Runs in the turn of each subject's parent. */
    Script withSubject(BiConsumer<Run, Address> action) {
        players.forEach(player -> player.order(parent -> action.accept(player.run(), parent.subject())));
        return this;
    }

    /** Runs on the test's thread. */
    Script outside(Consumer<Run> action) {
        players.forEach(player -> action.accept(player.run()));
        return this;
    }

    Script once(Runnable action) {
        action.run();
        return this;
    }

    /** Drops the parent's reference, after which only what the subject waits for keeps it. */
    Script letGo() {
        players.forEach(player -> player.order(Parent::letGo));
        return settle();
    }

    Script secondsPass(int seconds) {
        return millisPass(1000 * seconds);
    }

    Script millisPass(int millis) {
        ManualTime.get(stage.kit().system()).timePasses(Duration.ofMillis(millis));
        return this;
    }

    /** Waits for these lines in every run and for the actors to fall idle, then collects. */
    Script expect(String... lines) {
        return expectWhileBusy(lines).settle();
    }

    Script expectWhileBusy(String... lines) {
        return outside(run -> run.transcript.expect(run.mode.name(), lines));
    }

    Script collect() {
        System.gc();
        DRL.get(stage.kit().system()).collectNow();
        return this;
    }

    /** The subject is garbage now, and with it all that it has spawned. */
    void isCollected() {
        finish(Set.of(Mode.WRAP_ONLY, Mode.SETUP_ALL, Mode.REFOB));
    }

    /** Something outside the collector's sight can still reach the subject. */
    void isKept() {
        finish(Set.of());
    }

    /** The program has ended its subject. */
    void hasStopped() {
        for (Player player : players) {
            ActorPath subject = player.order(Parent::letGo);
            Stage.eventually(() ->
                    assertThat(Refs.running(stage.kit().system(), subject)).isNull());
        }
        assertThat(players)
                .allSatisfy(player ->
                        assertThat(player.run().transcript.lines()).anyMatch(line -> line.startsWith("parent: ")));
        compare();
    }

    private void finish(Set<Mode> collected) {
        DrlTestKit drl = DrlTestKit.create(stage.kit().system());
        Map<Mode, ActorPath> subjects = new TreeMap<>();
        players.forEach(player -> subjects.put(player.run().mode, player.order(Parent::letGo)));
        collected.forEach(mode -> drl.withSystemGc().assertCollected(subjects.get(mode), Stage.PATIENCE));
        subjects.keySet().removeAll(collected);
        subjects.forEach((mode, subject) ->
                (mode == Mode.WRAP_ONLY || mode == Mode.SETUP_ALL ? drl.withSystemGc() : drl).assertAlive(subject));
        compare();
    }

    private void compare() {
        players.forEach(player -> stage.kit().stop(player.parent(), Stage.PATIENCE));
        List<String> plain = players.get(0).run().transcript.lines();
        assertThat(plain).hasSizeGreaterThan(1);
        outside(run -> assertThat(run.transcript.lines()).as(run.mode.name()).containsExactlyElementsOf(plain));
    }

    // Akka sets a receive timeout or a back-off after the actor's last line, and the clock must not move before that.
    private Script settle() {
        Stage.eventually(() -> assertThat(players).allMatch(player -> isIdle(Adapter.toClassic(player.parent()))));
        return collect();
    }

    private static boolean isIdle(akka.actor.ActorRef actor) {
        ActorRefWithCell local = (ActorRefWithCell) actor;
        return local.underlying() instanceof ActorCell cell
                && !cell.mailbox().isScheduled()
                && !cell.mailbox().hasMessages()
                && CollectionConverters.asJavaCollection(local.children()).stream()
                        .allMatch(Script::isIdle);
    }
}
