package io.drl.akka.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each part of the protocol is needed: without it, the simulator sees a live actor collected. */
class TamperingTest {
    @ParameterizedTest
    @EnumSource(names = {"DROP_MESSAGE_COUNT", "DROP_CREATED_USING", "DROP_WAIT_BEFORE_RELEASE", "INFO_WITHOUT_A_TURN"})
    void randomExecutionsCatch(Tampering tampering) {
        Seeds.assertUnsafe(seed -> new Execution(seed, tampering).run());
    }

    // The remaining mistakes need an order of events that chance seldom finds.

    @Test
    void withEqualTokensAnOldCountMatchesANewRefob() {
        isUnsafeOnlyWith(Tampering.EQUAL_TOKENS, world -> {
            Turn root = world.wake(world.root("root"));
            SimActor b = root.spawn("b");
            SimActor a = root.spawn("a", b);
            root.release(a).release(b);
            world.receive(b);
            world.receive(a).pin();
            world.report(a, b);

            Turn asking = world.wake(a).unpin();
            asking.send(b, a);
            asking.release(b);
            Turn answering = world.receive(b).pin();
            answering.send(a, b);
            answering.release(a);
            world.receive(a);
            world.report(a);
            world.scan();
        });
    }

    @Test
    void withoutTheEmptyInfoANewRefobHidesWhatWasDoneWithTheOldOne() {
        isUnsafeOnlyWith(Tampering.SKIP_EMPTY_INFO, world -> {
            SimActor root = world.root("root");
            Turn start = world.wake(root);
            SimActor b = start.spawn("b");
            SimActor a = start.spawn("a", b, root);
            start.send(a, b);
            start.release(a).release(b);
            world.receive(b);
            Turn first = world.receive(a);
            world.deliverControls();

            first.send(root, b);
            first.release(b);
            world.receive(a);
            world.deliver(world.snapshot(a));
            world.deliver(world.snapshot(b));
            world.scan();
        });
    }

    @Test
    void anEarlyWriteOffLosesTheRefobThatTheOwnerPassedOn() {
        isUnsafeOnlyWith(Tampering.EARLY_WRITE_OFF, world -> {
            SimActor root = world.root("root");
            Turn start = world.wake(root);
            SimActor b = start.spawn("b");
            SimActor a = start.spawn("a", b, root);
            start.release(b);
            world.receive(b);
            world.deliverControls();

            Turn last = world.receive(a);
            last.send(root, b);
            last.stop();
            world.advanceStop(a, postStop -> {});
            world.advanceStop(a, postStop -> {});
            world.deliver(world.snapshot(b));
            world.stopIfSimpleGarbage(b);
        });
    }

    private static void isUnsafeOnlyWith(Tampering tampering, Consumer<World> story) {
        World honest = new World(Tampering.NONE);
        story.accept(honest);
        honest.drain(true);
        assertThatExceptionOfType(Violation.class)
                .isThrownBy(() -> story.accept(new World(tampering)))
                .extracting(Violation::kind)
                .isEqualTo(Violation.Kind.SAFETY);
    }
}
