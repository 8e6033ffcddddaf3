package io.drl.akka.oneline.workload;

import static io.drl.akka.support.Patience.await;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.Behavior;
import akka.util.Helpers;
import io.drl.akka.DRL;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Systems;
import io.drl.akka.support.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Programs that take their steps together, in an actor system of their own. */
final class Run implements AutoCloseable {
    /** Most steps wait for a timer. Akka refuses a shorter tick on Windows. */
    private static final String TICK = Helpers.isWindows() ? "" : "akka.scheduler.tick-duration = 1 ms";

    final World world = new World();

    private final ActorTestKit kit = Systems.start(OneLineScenario.SETTINGS + Threads.SETTINGS + TICK);
    private final Mishaps mishaps = new Mishaps(kit.system(), world);
    private final List<Program> programs = new ArrayList<>();

    Run(List<Long> seeds, UnaryOperator<Behavior<Message>> wrap) {
        for (long seed : seeds) {
            Behavior<Message> top = wrap.apply(Species.create(world, seed, null));
            programs.add(new Program(world, kit.spawn(top, "seed-" + seed), seed));
        }
    }

    void step() {
        programs.forEach(Program::step);
    }

    void windDown() {
        programs.forEach(Program::windDown);
    }

    void stop() {
        for (Program program : programs) {
            world.doom(program.top.path().name());
            kit.stop(program.top, Patience.LIMIT);
        }
    }

    void awaitRest() {
        await("the end of a step").until(() -> Threads.idleAnd(world.sleepers::isEmpty));
    }

    /** The actors in Akka's tree. */
    Set<String> running() {
        Set<String> running = new TreeSet<>();
        for (Program program : programs) {
            String top = program.top.path().name();
            running.add(top);
            Tree.below(kit.system(), program.top.path()).forEach(actor -> running.add(top + "/" + actor));
        }
        return running;
    }

    DRL drl() {
        return DRL.get(kit.system());
    }

    @Override
    public void close() {
        mishaps.close();
        kit.shutdownTestKit();
    }
}
