package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plain references, and refobs that leave DRL. */
class ExposureTest extends Scenario {
    private record Hello() implements Act {
        @Override
        public void perform(Puppet self) {
            self.note("hello");
        }
    }

    enum Reference {
        GET_SELF,
        MESSAGE_ADAPTER;

        ActorRef<Hello> of(ActorContext<Act> context) {
            return this == GET_SELF ? context.getSelf().narrow() : context.messageAdapter(Hello.class, hello -> hello);
        }
    }

    private ActorRef<Hello> plain;
    private String serialized;

    private void wrapOnly(Act start) {
        inRoot(root -> root.akka().spawnAnonymous(puppet("exposed", start)));
        assertStayThroughJvmGc("exposed");
    }

    private void assertGoesAfterHello() {
        assertGoAfterJvmGc("exposed");
        assertThat(journal.notes()).containsExactly("hello");
    }

    @Test
    void anUnchangedBehaviorFinishesItsWorkAndGoes() {
        int requests = 100;
        TestProbe<String> client = kit.createTestProbe();
        for (int i = 0; i < requests; i++) {
            inRoot(root -> root.akka().spawnAnonymous(DRL.setup(existing())).tell(client.getRef()));
        }

        assertThat(client.receiveSeveralMessages(requests)).doesNotHaveDuplicates();
        assertGoAfterJvmGc("existing");
    }

    private Behavior<ActorRef<String>> existing() {
        journal.created("existing");
        return Behaviors.setup(context -> Behaviors.<ActorRef<String>>receive(
                (any, replyTo) -> {
                    context.getLog().info("{} is working", context.getSelf().path());
                    replyTo.tell(context.getSelf().path().name());
                    return Behaviors.same();
                },
                (any, signal) -> {
                    if (signal instanceof PostStop) {
                        journal.stopped("existing");
                    }
                    return Behaviors.same();
                }));
    }

    @ParameterizedTest
    @EnumSource
    void anUnmanagedActorHoldsItUntilItForgets(Reference reference) {
        ActorRef<Object> unmanaged = spawnTopLevel(keepUntilNextMessage());
        wrapOnly(self -> unmanaged.tell(reference.of(self.akka())));

        unmanaged.tell("use it");

        assertGoesAfterHello();
    }

    @SuppressWarnings("unchecked")
    private static Behavior<Object> keepUntilNextMessage() {
        return Behaviors.receiveMessage(kept -> Behaviors.receiveMessage(any -> {
            ((ActorRef<Hello>) kept).tell(new Hello());
            return Behaviors.ignore();
        }));
    }

    @ParameterizedTest
    @EnumSource
    void theEventStreamHoldsItUntilItUnsubscribes(Reference reference) {
        ActorRef<EventStream.Command> events = kit.system().eventStream();
        wrapOnly(self -> events.tell(new EventStream.Subscribe<>(Hello.class, reference.of(self.akka()))));
        events.tell(new EventStream.Publish<>(new Hello()));
        awaitNotes("hello");

        in("exposed", self -> events.tell(new EventStream.Unsubscribe<>(reference.of(self.akka()))));

        assertGoesAfterHello();
    }

    @ParameterizedTest
    @EnumSource
    void theReceptionistHoldsItUntilItDeregisters(Reference reference) {
        ServiceKey<Hello> key = ServiceKey.create(Hello.class, reference.name());
        ActorRef<Receptionist.Command> receptionist = kit.system().receptionist();
        wrapOnly(self -> receptionist.tell(Receptionist.register(key, reference.of(self.akka()))));
        greetAll(key);
        awaitNotes("hello");

        in("exposed", self -> receptionist.tell(Receptionist.deregister(key, reference.of(self.akka()))));

        assertGoesAfterHello();
    }

    private void greetAll(ServiceKey<Hello> key) {
        TestProbe<Receptionist.Listing> probe = kit.createTestProbe();
        kit.system().receptionist().tell(Receptionist.find(key, probe.getRef()));
        Set<ActorRef<Hello>> found = probe.receiveMessage().getServiceInstances(key);
        found.forEach(service -> service.tell(new Hello()));
        probe.stop();
    }

    @ParameterizedTest
    @EnumSource
    void aReferenceTurnedIntoAStringHoldsItForGood(Reference reference) {
        ActorRefResolver resolver = ActorRefResolver.get(kit.system());
        wrapOnly(self -> serialized = resolver.toSerializationFormat(reference.of(self.akka())));

        resolver.<Hello>resolveActorRef(serialized).tell(new Hello());

        awaitNotes("hello");
        assertStayThroughJvmGc("exposed");
    }

    @Test
    void aChildSpawnedByNameIsFoundLaterWithItsState() {
        inRoot(root -> root.spawnAndKeep("parent")
                .tell(parent -> parent.akka()
                        .spawn(puppet("child", Act.NOTHING), "named")
                        .tell(child -> child.keep("state", "intact"))));
        assertStayThroughJvmGc("child");

        in(
                "parent",
                parent -> parent.akka()
                        .getChild("named")
                        .orElseThrow()
                        .<Act>unsafeUpcast()
                        .tell(child -> child.note(child.get("state", String.class))));
        awaitNotes("intact");

        inRoot(root -> root.forget("parent"));
        assertGoAfterJvmGc("parent", "child");
    }

    @Test
    void theNameOfAChildFromTheDrlContextHoldsNothing() {
        inRoot(root -> root.context().spawn(puppet("child", Act.NOTHING), "named"));

        assertGo("child");
        assertThat(journal.path("child").name()).isEqualTo("named");
    }

    @Test
    void anExposedReferenceHoldsItsActorUntilTheJvmFindsItUnreachable() {
        inRoot(root -> plain = Shapes.ring(root, "exposed", 3).expose().narrow());
        assertStayThroughJvmGc("exposed");

        plain.tell(new Hello());
        plain = null;

        assertGoesAfterHello();
    }

    @Test
    void theLibraryDoesNotAskTheJvmToCollect() {
        try (ExplicitGcs gcs = new ExplicitGcs()) {
            inRoot(root -> plain = root.spawn("exposed").expose().narrow());
            assertStay("exposed");

            assertThat(gcs.count()).isZero();
        }
    }

    @Test
    void anAdapterThatThrowsOrReturnsNullLetsGo() {
        Consumer<ActorContext<Act>> adapt = context -> {
            ActorRef<Boolean> adapter = context.messageAdapter(Boolean.class, throwing -> {
                if (throwing) {
                    throw new Crash();
                }
                return null;
            });
            adapter.tell(false);
            adapter.tell(true);
        };
        long collectedBefore = stats().collectedActors();
        inRoot(root -> root.context()
                .spawnAnonymous(Supervision.INSIDE.around(puppet("adapting", Act.NOTHING), Supervision.restart()))
                .tell(self -> adapt.accept(self.akka())));

        assertGoAfterJvmGc("adapting");
        logs.expectWarning("Adapter function returned null");
        assertThat(stats().collectedActors()).isEqualTo(collectedBefore + 1);
    }

    @Test
    void theClassicContextMakesAReceptionist() {
        wrapOnly(self -> {
            self.akka().classicActorContext();
            self.spawnAndKeep("held");
        });
        assertStay("held");

        send("exposed", (Act) Puppet::stop);

        assertGo("exposed", "held");
    }

    @Test
    void aRefobSentToAnExternalActorMakesAReceptionistThatAnyoneMayUse() {
        TestProbe<Refob<Act>> outside = kit.createTestProbe();
        inRoot(root -> Refob.external(outside.getRef()).tell(Shapes.ring(root, "member", 2)));
        Refob<Act> received = outside.receiveMessage();
        assertStayThroughJvmGc("member");

        received.tell(self -> {
            self.note("hello");
            self.forget("next");
        });

        await("the other member's end").until(() -> journal.stoppedCount("member") == 1);
        received.tell(Puppet::stop);
        assertGo("member");
        assertThat(journal.notes()).containsExactly("hello");
    }

    @Test
    void aRefobSentThroughRefobRootStaysTracked() {
        Refob<Act> other = Refob.root(spawnTopLevel(puppet("other root", Act.NOTHING)));
        inRoot(root -> {
            Refob<Act> gift = root.spawn("gift");
            other.tell(self -> self.keep("gift", gift));
        });
        assertStay("gift");

        other.tell(self -> self.forget("gift"));

        assertGo("gift");
    }
}
