package io.drl.akka.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Random executions on one node. {@link Seeds} has the flags. */
class SimulationTest {
    @Test
    void noLiveActorIsCollectedAndNoGarbageRemains() {
        Seeds.runAll(SimulationTest::run, 8_000, Event.values(), Event.CYCLE_COLLECTED);
    }

    @Test
    void norWithTheInlineDetector() {
        Seeds.runAll(
                SimulationTest::runWithDetector,
                8_000,
                InlineDetector.Outcome.values(),
                InlineDetector.Outcome.COLLECTS_SEVERAL);
    }

    /** Chance seldom finds this order, in which the counts agree and only the tokens differ. */
    @Test
    void theInlineDetectorDoesNotMatchAnOldCountWithANewRefob() {
        World world = new World(Tampering.NONE);
        Turn root = world.wake(world.root("root"));
        SimActor b = root.spawn("b");
        SimActor a = root.spawn("a", b);
        root.release(a).release(b);
        world.receive(b);
        Turn first = world.receive(a).sendInfo(b);
        world.deliverControls();
        first.send(b);
        first.send(a, b);
        first.release(b);
        world.receive(a);

        new InlineDetector(world, message -> true, control -> true).collect(b);

        assertThat(world.log.events()).contains(InlineDetector.Outcome.REFUSES_A_LIVE_SET);
        world.drain(true);
    }

    @Test
    void aSeedFixesItsExecution() {
        Seeds.assertRepeatable(SimulationTest::run, 100);
        Seeds.assertRepeatable(SimulationTest::runWithDetector, 100);
    }

    private static Log run(long seed) {
        return new Execution(seed, Tampering.NONE).run();
    }

    private static Log runWithDetector(long seed) {
        return new Execution(seed, Tampering.NONE, true).run();
    }
}
