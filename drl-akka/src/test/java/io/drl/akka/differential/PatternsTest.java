package io.drl.akka.differential;

import static akka.actor.typed.javadsl.Behaviors.same;
import static akka.actor.typed.javadsl.Behaviors.stopped;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.pattern.StatusReply;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interaction patterns that Akka's documentation describes. */
class PatternsTest {
    @RegisterExtension
    static final Stage STAGE = new Stage();

    private static final Duration SECOND = Duration.ofSeconds(1);

    private record Request(Object text, Address replyTo) {}

    /** Answers a request with its text in capitals, unless that is "silence". */
    private static Behavior<Object> service(Run run, String name) {
        return run.reacting(name, (context, message) -> {
            if (message instanceof Request request && !request.text().equals("silence")) {
                request.replyTo().tell(request.text().toString().toUpperCase(java.util.Locale.ROOT));
            }
        });
    }

    private static Behavior<Object> statusService(Run run, String name) {
        return run.reacting(name, (context, message) -> {
            Request request = (Request) message;
            request.replyTo().tell(request.text().equals("bad") ? StatusReply.error("no") : StatusReply.success("yes"));
        });
    }

    /** Acts on the messages "go", "bad" and "silence", and only notes the others. */
    private static Behavior<Object> client(Run run, BiConsumer<ActorContext<Object>, Object> action) {
        return run.reacting("client", (context, message) -> {
            if (Set.of("go", "bad", "silence").contains(message)) {
                action.accept(context, message);
            }
        });
    }

    @Test
    void fireAndForget() {
        STAGE.start(run -> client(run, (context, message) -> {
                    Address printer = run.spawn(context, run.actor("printer"));
                    printer.tell("one");
                    printer.tell("two");
                }))
                .send("go")
                .expect("printer: one", "printer: two")
                .isCollected();
    }

    @Test
    void requestAndResponse() {
        STAGE.start(run -> client(
                        run,
                        (context, message) -> run.spawn(context, service(run, "service"))
                                .tell(new Request(message, run.self(context)))))
                .send("go")
                .letGo()
                .expect("service: Request[text=go, replyTo=/$a]", "client: GO")
                .isCollected();
    }

    @Test
    void aParentThatKeepsItsChildsReference() {
        STAGE.start(run -> Behaviors.setup(context -> {
                    Address service = run.spawn(context, service(run, "service"));
                    return client(run, (unused, message) -> service.tell(new Request(message, run.self(context))));
                }))
                .send("go")
                .expect("client: GO")
                .send("bad")
                .expect("client: BAD")
                .isCollected();
    }

    @Test
    void anActorThatKeepsItsOwnReference() {
        STAGE.start(run -> Behaviors.setup(context -> {
                    Address self = run.self(context);
                    return client(run, (unused, message) -> self.tell("again"));
                }))
                .send("go")
                .expect("client: again")
                .isCollected();
    }

    @Test
    void adaptedResponse() {
        STAGE.start(run -> client(run, (context, message) -> {
                    ActorRef<Object> adapter = context.messageAdapter(Object.class, reply -> "adapted " + reply);
                    run.spawn(context, Behaviors.setup(backend -> {
                        backend.pipeToSelf(run.future, Run::outcome);
                        return run.reacting("backend", (unused, result) -> adapter.tell(result));
                    }));
                }))
                .send("go")
                .expect("client: go")
                .letGo()
                .outside(run -> run.future.complete("result"))
                .expect("client: adapted result")
                .isCollected();
    }

    @Test
    void askBetweenActors() {
        STAGE.start(run -> client(
                        run,
                        (context, message) -> run.spawn(context, service(run, "service " + message))
                                .askFrom(context, replyTo -> new Request(message, replyTo))))
                .send("go")
                .expect("client: GO")
                .send("silence")
                .expect("service silence: Request[text=silence, replyTo=/temp]")
                .letGo()
                .secondsPass(1)
                .expect("client: failed with TimeoutException")
                .isCollected();
    }

    @Test
    void askFromOutside() {
        STAGE.start(run -> service(run, "service"))
                .withSubject((run, service) -> note(run, ask(service, "go")))
                .expect("asker: GO")
                .withSubject((run, service) -> note(run, ask(service, "silence")))
                .expect("service: Request[text=silence, replyTo=/temp]")
                .secondsPass(1)
                .expect("asker: failed with TimeoutException")
                .isCollected();
    }

    private static CompletionStage<Object> ask(Address service, String text) {
        return AskPattern.ask(
                service.expose(),
                replyTo -> new Request(text, Address.of(replyTo)),
                SECOND,
                STAGE.kit().scheduler());
    }

    private static void note(Run run, CompletionStage<Object> reply) {
        var unused = reply.whenComplete((value, failure) -> run.note("asker", Run.outcome(value, failure)));
    }

    @Test
    void genericResponseWrapperBetweenActors() {
        STAGE.start(run -> client(
                        run,
                        (context, message) -> run.spawn(context, statusService(run, "service " + message))
                                .askWithStatusFrom(context, replyTo -> new Request(message, replyTo))))
                .send("go")
                .expect("client: yes")
                .send("bad")
                .expect("client: failed with ErrorMessage")
                .isCollected();
    }

    @Test
    void genericResponseWrapperFromOutside() {
        STAGE.start(run -> statusService(run, "service"))
                .withSubject((run, service) -> note(run, askWithStatus(service, "go")))
                .expect("asker: yes")
                .withSubject((run, service) -> note(run, askWithStatus(service, "bad")))
                .expect("asker: failed with ErrorMessage")
                .isCollected();
    }

    private static CompletionStage<Object> askWithStatus(Address service, String text) {
        return AskPattern.askWithStatus(
                service.expose(),
                replyTo -> new Request(text, Address.of(replyTo.unsafeUpcast())),
                SECOND,
                STAGE.kit().scheduler());
    }

    @Test
    void ignoringReplies() {
        STAGE.start(run -> client(run, (context, message) -> {
                    ActorRef<Object> nobody = context.getSystem().ignoreRef();
                    Address replyTo = run.mode == Mode.REFOB ? Address.of(Refob.external(nobody)) : Address.of(nobody);
                    run.spawn(context, service(run, "service")).tell(new Request(message, replyTo));
                }))
                .send("go")
                .expect("service: Request[text=go, replyTo=/ignore]")
                .isCollected();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void futureResultToSelf(boolean succeeds) {
        STAGE.start(run -> client(run, (context, message) -> {
                    Address waiting = run.spawn(context, run.actor("waiting"));
                    context.pipeToSelf(run.future, (value, failure) -> {
                        waiting.tell(Run.outcome(value, failure));
                        return "done";
                    });
                }))
                .send("go")
                .expect("client: go")
                .letGo()
                .outside(run -> assertThat(
                                succeeds
                                        ? run.future.complete("saved")
                                        : run.future.completeExceptionally(new ArithmeticException()))
                        .isTrue())
                .expect("client: done", succeeds ? "waiting: saved" : "waiting: failed with ArithmeticException")
                .isCollected();
    }

    @Test
    void perSessionChild() {
        STAGE.start(run -> client(run, (context, message) -> {
                    Address keys = run.spawn(context, service(run, "keys"));
                    Address wallet = run.spawn(context, service(run, "wallet"));
                    run.spawn(context, gathering(run, List.of(keys, wallet), "item", run.self(context)));
                }))
                .send("go")
                .letGo()
                .expect("client: [ITEM, ITEM]")
                .isCollected();
    }

    @Test
    void aggregatorThatTimesOut() {
        STAGE.start(run -> client(run, (context, message) -> {
                    Address quick = run.spawn(context, service(run, "quick"));
                    Address mute = run.spawn(context, run.actor("mute"));
                    run.spawn(context, gathering(run, List.of(quick, mute), "quote", run.self(context)));
                }))
                .send("go")
                .expect("session: QUOTE")
                .letGo()
                .secondsPass(1)
                .expect("session: timeout", "client: [QUOTE]")
                .isCollected();
    }

    /** Asks all at once, and passes on the replies that come within a second. */
    private static Behavior<Object> gathering(Run run, List<Address> services, String text, Address client) {
        int expected = services.size();
        return Behaviors.setup(context -> {
            context.setReceiveTimeout(SECOND, "timeout");
            services.forEach(service -> service.tell(new Request(text, run.self(context))));
            List<Object> replies = new ArrayList<>();
            return run.actor("session", (unused, message) -> {
                if (!message.equals("timeout") && replies.add(message) && replies.size() < expected) {
                    return same();
                }
                client.tell(List.copyOf(replies));
                return stopped();
            });
        });
    }

    @Test
    void tailChopping() {
        STAGE.start(run -> client(run, (context, message) -> {
                    Address slow = run.spawn(context, run.actor("slow"));
                    Address backup = run.spawn(context, service(run, "backup"));
                    run.spawn(context, chopping(run, List.of(slow, backup), run.self(context)));
                }))
                .send("go")
                .expect("slow: Request[text=quote, replyTo=/$a/$c]")
                .letGo()
                .secondsPass(1)
                .expect("chopper: next", "client: QUOTE")
                .isCollected();
    }

    /** Asks one more service each second, and passes on the first reply. */
    private static Behavior<Object> chopping(Run run, List<Address> services, Address client) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startSingleTimer("next", SECOND);
            services.get(0).tell(new Request("quote", run.self(context)));
            return run.actor("chopper", (unused, message) -> {
                if (message.equals("next")) {
                    return chopping(run, services.subList(1, services.size()), client);
                }
                client.tell(message);
                return stopped();
            });
        }));
    }

    @Test
    void schedulingToSelfAndToAnother() {
        STAGE.start(run -> client(run, (context, message) -> {
                    context.scheduleOnce(Duration.ofHours(1), context.getSelf(), "cancelled")
                            .cancel();
                    context.scheduleOnce(
                            SECOND, run.spawn(context, run.actor("other")).expose(), "first");
                    context.scheduleOnce(Duration.ofSeconds(2), context.getSelf(), "second");
                }))
                .send("go")
                .expect("client: go")
                .letGo()
                .secondsPass(1)
                .expect("other: first")
                .secondsPass(1)
                .expect("client: second")
                .isCollected();
    }
}
