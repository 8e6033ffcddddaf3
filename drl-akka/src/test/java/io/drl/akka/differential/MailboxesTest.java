package io.drl.akka.differential;

import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.ControlMessage;
import akka.dispatch.PriorityGenerator;
import akka.dispatch.UnboundedStablePriorityMailbox;
import com.typesafe.config.Config;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mailboxes and dispatchers need no wrapper: they see the user's own messages, and none of the collector's. */
public class MailboxesTest {
    @RegisterExtension
    static final Stage STAGE = new Stage("""
            priority.mailbox-type = "io.drl.akka.differential.MailboxesTest$ByRank"
            control-aware.mailbox-type = akka.dispatch.UnboundedControlAwareMailbox
            blocking-bounded {
              mailbox-type = akka.dispatch.BoundedMailbox
              mailbox-capacity = 2
              mailbox-push-timeout-time = 1ms
            }
            bounded-control-aware {
              mailbox-type = akka.dispatch.BoundedControlAwareMailbox
              mailbox-capacity = 2
              mailbox-push-timeout-time = 1ms
            }
            pinned {
              type = PinnedDispatcher
              executor = thread-pool-executor
            }
            """);

    /** Carries a reference to a child of the subject, which only this message keeps. */
    private interface Job {
        int rank();

        Address worker();
    }

    private record Ordinary(int rank, Address worker) implements Job {}

    private record Urgent(int rank, Address worker) implements Job, ControlMessage {}

    /** Fails on any message that is not the program's own. */
    public static final class ByRank extends UnboundedStablePriorityMailbox {
        public ByRank(akka.actor.ActorSystem.Settings settings, Config config) {
            super(new PriorityGenerator() {
                @Override
                public int gen(Object message) {
                    return message instanceof String ? 0 : ((Job) message).rank();
                }
            });
        }
    }

    /**
     * Has a child send jobs 3, 2 and 1, the last of them urgent, while the subject is stuck in a message. With refobs,
     * the child then releases the subject and is visited, so controls reach the subject while its mailbox is full.
     */
    private static Script flooded(Props mailbox) {
        return STAGE.start(
                        mailbox,
                        run -> run.reacting("actor", (context, message) -> {
                            if (message instanceof Job job) {
                                run.note("ranks", job.rank());
                                job.worker().tell("work");
                            } else {
                                run.spawn(context, flooding(run, run.self(context)));
                                run.future.join();
                            }
                        }))
                .send("go")
                .expectWhileBusy("flooder: sent")
                .collect()
                .outside(run -> run.future.complete("go on"));
    }

    private static Behavior<Object> flooding(Run run, Address subject) {
        return Behaviors.setup(context -> {
            subject.tell(new Ordinary(3, run.spawn(context, run.actor("worker3"))));
            subject.tell(new Ordinary(2, run.spawn(context, run.actor("worker2"))));
            subject.tell(new Urgent(1, run.spawn(context, run.actor("worker1"))));
            run.note("flooder", "sent");
            return run.actor("flooder");
        });
    }

    private static void dropsTheThird(Props mailbox) {
        flooded(mailbox)
                .expect(
                        "ranks: 3",
                        "ranks: 2",
                        "worker3: work",
                        "worker2: work",
                        "DeadLetter /$a: Urgent[rank=1, worker=/$a/$a/$c] from deadLetters")
                .isCollected();
    }

    @Test
    void bounded() {
        dropsTheThird(MailboxSelector.bounded(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"blocking-bounded", "bounded-control-aware"})
    void boundedWithAPushTimeout(String mailbox) {
        dropsTheThird(MailboxSelector.fromConfig(mailbox));
    }

    @Test
    void priority() {
        flooded(MailboxSelector.fromConfig("priority"))
                .expect("ranks: 1", "ranks: 2", "ranks: 3", "worker1: work", "worker2: work", "worker3: work")
                .isCollected();
    }

    @Test
    void controlAware() {
        flooded(MailboxSelector.fromConfig("control-aware"))
                .expect("ranks: 1", "ranks: 3", "ranks: 2", "worker1: work", "worker2: work", "worker3: work")
                .isCollected();
    }

    @Test
    void aFuturesResultThatAFullMailboxDropsLetsGo() {
        STAGE.start(
                        MailboxSelector.bounded(1),
                        run -> run.reacting("actor", (context, message) -> {
                            if (message.equals("go")) {
                                context.getSelf().tell("filler");
                                context.pipeToSelf(CompletableFuture.completedFuture("lost"), Run::outcome);
                            }
                        }))
                .send("go")
                .expect("actor: filler")
                .isCollected();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"pinned", "akka.test.calling-thread-dispatcher", "akka.actor.default-blocking-io-dispatcher"})
    void dispatcher(String dispatcher) {
        Props props = DispatcherSelector.fromConfig(dispatcher).withNext(MailboxSelector.fromConfig("priority"));
        STAGE.start(
                        props,
                        run -> run.reacting("actor", (context, message) -> {
                            if (message.equals("go")) {
                                Address self = run.self(context);
                                run.spawn(context, run.reacting("child", (unused, any) -> self.tell("answer")))
                                        .tell("question");
                            }
                        }))
                .send("go")
                .expect("child: question", "actor: answer")
                .isCollected();
    }
}
