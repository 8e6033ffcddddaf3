package io.drl.akka.testkit;

import static akka.actor.typed.javadsl.Behaviors.unhandled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.ActorPath;
import akka.actor.testkit.typed.Effect;
import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.Effects;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Managed behaviors under {@code BehaviorTestKit}, where they have the effects of plain ones. */
class BehaviorTestKitTest {
    private final TestInbox<ActorPath> paths = TestInbox.create("paths");
    private final TestInbox<String> screen = TestInbox.create("screen");

    private record Question(Refob<String> replyTo) {}

    @Test
    void spawnedChildHasAnEffectAnInboxAndAKit() {
        BehaviorTestKit<Sessions.Command> desk = BehaviorTestKit.create(Sessions.desk());

        desk.run(new Sessions.Open("a", paths.getRef(), screen.getRef()));
        desk.run(new Sessions.Say("a", "linger"));

        Effect.Spawned<?> spawned = desk.expectEffectClass(Effect.Spawned.class);
        assertThat(spawned.childName()).isEqualTo("a");
        paths.expectMessage(spawned.ref().path());
        BehaviorTestKit<String> session =
                desk.childTestKit(desk.<String>childInbox("a").getRef());
        session.runOne();
        screen.expectMessage("linger");
        assertThat(session.expectEffectClass(Effect.TimerScheduled.class).msg()).isEqualTo("goodbye");

        session.run("quit");
        assertThat(session.isAlive()).isFalse();
    }

    @Test
    void refobOperationsHaveAkkasEffects() {
        Behavior<String> child = Behaviors.ignore();
        BehaviorTestKit<String> kit = BehaviorTestKit.create(DRL.setup(ctx -> {
            Refob<String> named = ctx.spawn(child, "child");
            ctx.watch(named);
            ctx.unwatch(named);
            ctx.watchWith(named, "gone");
            ctx.stop(named);
            ctx.release(ctx.spawnAnonymous(child));
            ctx.keepAlive("nothing").close();
            ctx.getSelf().tell("to self");
            return Behaviors.ignore();
        }));

        List<Effect> effects = kit.getAllEffects();
        ActorRef<?> named = ((Effect.Spawned<?>) effects.get(0)).ref();
        assertThat(effects)
                .containsExactly(
                        Effects.spawned(child, "child"),
                        Effects.watched(named),
                        Effects.unwatched(named),
                        Effects.watchedWith(named, "gone"),
                        Effects.stopped("child"),
                        Effects.spawnedAnonymous(child));
        kit.selfInbox().expectMessage("to self");
    }

    @Test
    void aRefobInAMessageEqualsOneToTheSameInbox() {
        TestInbox<Question> oracle = TestInbox.create("oracle");
        BehaviorTestKit<String> kit = BehaviorTestKit.create(DRL.setup(Behaviors.<String>setup(context -> {
            Refob.external(oracle.getRef())
                    .tell(new Question(DRL.context(context).getSelf()));
            return Behaviors.ignore();
        })));

        oracle.expectMessage(new Question(Refob.external(kit.getRef())));
    }

    @Test
    void wrappingAddsNoEffect() {
        Behavior<String> child = DRL.setup(Behaviors.ignore());
        Behavior<String> plain = Behaviors.receive((context, message) -> {
            context.spawn(child, message);
            context.setReceiveTimeout(Duration.ofSeconds(1), "idle");
            return unhandled();
        });

        assertThat(List.of(plain, DRL.setup(plain))).allSatisfy(behavior -> {
            BehaviorTestKit<String> kit = BehaviorTestKit.create(behavior);
            kit.run("a");
            assertThat(kit.getAllEffects())
                    .containsExactly(
                            Effects.spawned(child, "a"), Effects.receiveTimeoutSet(Duration.ofSeconds(1), "idle"));
            assertThat(kit.returnedBehavior()).isSameAs(Behaviors.unhandled());
        });
    }

    @Test
    void askEndsAsItDoesWithoutDrl() {
        TestInbox<Object> oracle = TestInbox.create("oracle");
        Duration timeout = Duration.ofSeconds(1);
        Behavior<String> plain = Behaviors.setup(context -> {
            context.ask(String.class, oracle.getRef(), timeout, replyTo -> "question", (reply, failure) -> reply);
            return Behaviors.ignore();
        });
        Behavior<String> managed = DRL.setup(ctx -> {
            ctx.ask(String.class, Refob.external(oracle.getRef()), timeout, Question::new, (reply, failure) -> reply);
            return Behaviors.ignore();
        });

        assertThat(outcome(managed, oracle))
                .isEqualTo(outcome(plain, oracle))
                .isIn("UnsupportedOperationException", "asked 1");
    }

    /** Only some releases of the test kit can ask. */
    private static String outcome(Behavior<String> asker, TestInbox<Object> oracle) {
        try {
            BehaviorTestKit.create(asker);
            return "asked " + oracle.getAllReceived().size();
        } catch (UnsupportedOperationException e) {
            return e.getClass().getSimpleName();
        }
    }

    @Test
    void thereAreNoRootsAndNoCollector() {
        assertThatThrownBy(() -> Refob.root(screen.getRef())).hasMessageContaining("Use Refob.external");
        assertThatThrownBy(() -> BehaviorTestKit.create(Behaviors.setup(context -> {
                    DrlTestKit.create(context.getSystem());
                    return Behaviors.ignore();
                })))
                .hasMessageContaining("Use ActorTestKit");
    }
}
