package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.pattern.StatusReply;
import akka.serialization.jackson.JacksonMigration;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Puppet;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SerializationTest extends ClusterScenario {
    private static final String[] CARGO = {"field", "list", "set", "key", "value", "optional", "array", "nested"};

    record Nested(Refob<Act> refob) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Cargo(
            Refob<Act> field,
            List<Refob<Act>> list,
            Set<Refob<Act>> set,
            Map<Refob<Act>, Refob<Act>> map,
            Optional<Refob<Act>> optional,
            Optional<Refob<Act>> empty,
            Refob<?>[] array,
            Nested nested,
            Refob<Act> absent) {
        @SuppressWarnings("unchecked")
        List<Refob<Act>> all() {
            var entry = map.entrySet().iterator().next();
            return List.of(
                    field,
                    list.get(0),
                    set.iterator().next(),
                    entry.getKey(),
                    entry.getValue(),
                    optional.orElseThrow(),
                    (Refob<Act>) array[0],
                    nested.refob());
        }

        static Cargo of(Function<String, Refob<Act>> source) {
            return new Cargo(
                    source.apply("field"),
                    List.of(source.apply("list")),
                    Set.of(source.apply("set")),
                    Map.of(source.apply("key"), source.apply("value")),
                    Optional.of(source.apply("optional")),
                    Optional.empty(),
                    new Refob<?>[] {source.apply("array")},
                    new Nested(source.apply("nested")),
                    null);
        }
    }

    interface Delivery extends Act {
        Cargo cargo();

        @Override
        default void perform(Puppet self) {
            self.keep("cargo", cargo());
            self.note("delivered");
        }
    }

    record InJson(Cargo cargo) implements Delivery, JsonAct {}

    record InCbor(Cargo cargo) implements Delivery, CborAct {}

    enum Format {
        JSON,
        CBOR;

        Act pack(Function<String, Refob<Act>> source) {
            return this == JSON ? new InJson(Cargo.of(source)) : new InCbor(Cargo.of(source));
        }
    }

    @ParameterizedTest
    @EnumSource
    void trackedRefobsAreHeldWhereverTheyAreInAMessage(Format format) {
        in("root0", self -> root(1).tell(format.pack(self::spawn)));

        assertCargoIsHeldBy("root1");
    }

    @ParameterizedTest
    @EnumSource
    void aRootRefobCanBeSentOnAndKeepsRefobsTracked(Format format) {
        in("root0", self -> root(1).tell(format.pack(any -> root(2))));
        awaitNotes("delivered");

        in("root1", self -> {
            assertThat(cargo(self).all()).containsOnly(Refob.root(rootRef(2, 1)));
            Refob<Act> gift = self.spawn("gift");
            cargo(self)
                    .field()
                    .tell(root -> root.note(root.keep("gift", gift).path().name()));
        });
        awaitNotes(journal.path("gift").name());
        assertStay("gift");
        drop("root2", "gift");
        assertGo("gift");
    }

    @ParameterizedTest
    @EnumSource
    void anExternalRefobCanBeSentOnAndKeepsWhatItIsSent(Format format) {
        TestProbe<Act> outsider = cluster.kit(0).createTestProbe();
        in("root0", self -> root(1).tell(format.pack(any -> Refob.external(outsider.ref()))));
        awaitNotes("delivered");
        give("root1", 2, "sent out");

        in("root1", self -> cargo(self).field().tell(format.pack(any -> self.get("sent out"))));
        drop("root1", "sent out");
        Delivery received = outsider.expectMessageClass(Delivery.class);
        assertStay("sent out");
        received.cargo().field().tell(self -> self.note("used from outside"));
        awaitNotes("used from outside");
        outsider.stop();
    }

    @ParameterizedTest
    @EnumSource
    void anAskIsAnsweredFromAThirdNodeWithTrackedRefobs(Format format) {
        give("root0", 0, "asker");
        in(
                "asker",
                self -> self.context()
                        .ask(
                                Act.class,
                                root(1),
                                Patience.LIMIT,
                                replyTo -> server -> root(2).tell(format.pack(any -> replyTo)),
                                (answer, failure) -> answer));
        awaitNotes("delivered");

        in("root2", self -> cargo(self).field().tell(format.pack(self::spawn)));
        await("the answer").until(() -> journal.notes().size() == 2);
        assertCargoIsHeldBy("asker");
    }

    @Test
    void aStatusReplyCarriesTrackedRefobs() {
        in(
                "root0",
                self -> self.context()
                        .<Act, Act>askWithStatus(
                                Act.class,
                                root(1),
                                Patience.LIMIT,
                                replyTo -> server -> replyTo.tell(StatusReply.success(Format.JSON.pack(server::spawn))),
                                (answer, failure) -> answer));

        assertCargoIsHeldBy("root0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAnswerAfterTheTimeoutLeavesNoGarbage(boolean askerHasGone) {
        give("root0", 0, "asker");
        in(
                "asker",
                self -> self.context()
                        .<Act, Act>ask(
                                Act.class,
                                root(1),
                                Duration.ofMillis(50),
                                replyTo -> server -> server.note("asked "
                                        + server.keep("replyTo", replyTo)
                                                .path()
                                                .parent()
                                                .name()),
                                (answer, failure) ->
                                        asker -> asker.note(failure.getClass().getSimpleName())));
        awaitNotes("asked temp", "TimeoutException");
        if (askerHasGone) {
            drop("root0", "asker");
            assertGo("asker");
        }

        in("root1", self -> self.get("replyTo").tell(Format.CBOR.pack(self::spawn)));
        assertGo(CARGO);
        assertThat(journal.notes()).doesNotContain("delivered");
    }

    record OldGift(Refob<Act> present) implements JsonAct {
        @Override
        public void perform(Puppet self) {
            self.note("not migrated");
        }
    }

    record NewGift(Refob<Act> gift) implements JsonAct {
        @Override
        public void perform(Puppet self) {
            self.keep("gift", gift).tell(other -> other.note("migrated"));
        }
    }

    public static final class Rename extends JacksonMigration {
        @Override
        public int currentVersion() {
            return 2;
        }

        @Override
        public String transformClassName(int fromVersion, String className) {
            return NewGift.class.getName();
        }

        @Override
        public JsonNode transform(int fromVersion, JsonNode json) {
            ObjectNode fields = (ObjectNode) json;
            return fields.set("gift", fields.remove("present"));
        }
    }

    @Test
    void aNewerNodeMigratesAPayloadAndHoldsItsRefobs() {
        int newer = guest(
                "newer",
                cluster.join("akka.serialization.jackson.migrations { \"%s\" = \"%s\" }"
                        .formatted(OldGift.class.getName(), Rename.class.getName())));

        in("root0", self -> root(newer).tell(new OldGift(self.spawn("gift"))));
        awaitNotes("migrated");
        assertStay("gift");
        drop("newer", "gift");
        assertGo("gift");
    }

    @Test
    void aPlainReferenceInAPayloadKeepsItsActor() {
        in("root0", self -> root(1).tell(new Plain(self.spawn("exposed").expose())));
        awaitNotes("reached");

        System.gc();
        assertStay("exposed");
    }

    record Plain(ActorRef<Act> ref) implements CborAct {
        @Override
        public void perform(Puppet self) {
            ref.tell(other -> other.note("reached"));
        }
    }

    private void assertCargoIsHeldBy(String holder) {
        awaitNotes("delivered");
        assertStay(CARGO);
        in(holder, self -> {
            assertThat(cargo(self).empty()).isEmpty();
            assertThat(cargo(self).absent()).isNull();
            for (int i = 0; i < CARGO.length; i++) {
                String role = CARGO[i];
                cargo(self)
                        .all()
                        .get(i)
                        .tell(other -> other.note(role + " is " + other.refob().path()));
            }
        });
        awaitNotes(
                Stream.of(CARGO).map(role -> role + " is " + journal.path(role)).toArray(String[]::new));
        drop(holder, "cargo");
        assertGo(CARGO);
    }

    private static Cargo cargo(Puppet holder) {
        return holder.get("cargo", Cargo.class);
    }
}
