package io.drl.akka.oneline;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.support.OneLineScenario;
import io.drl.akka.support.Tree;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A name holds a child only if something may look for it. Each parent here is a class of its own, as the scan needs. */
@SuppressWarnings("UnusedMethod") // The parents are made by reflection.
class NamesTest extends OneLineScenario {
    /** Spawns a named and an anonymous child for "spawn", and looks for the first for "find". */
    private record Order(String what, ActorRef<String> replyTo) {}

    @Override
    protected String settings() {
        return "drl.setup-all.keep-children-of += \"" + Listed.class.getName() + "\"";
    }

    private static final class Child {
        static Behavior<ActorRef<String>> create() {
            return Behaviors.receiveMessage(replyTo -> {
                replyTo.tell("here");
                return Behaviors.same();
            });
        }
    }

    private abstract static class Parent extends AbstractBehavior<Order> {
        Parent(ActorContext<Order> context) {
            super(context);
        }

        abstract Behavior<Order> find(Order order) throws Exception;

        @Override
        public Receive<Order> createReceive() {
            return newReceiveBuilder()
                    .onMessage(Order.class, order -> order.what().equals("find"), this::find)
                    .onMessage(Order.class, order -> order.what().equals("stop"), order -> Behaviors.stopped())
                    .onAnyMessage(order -> {
                        getContext().spawn(Child.create(), "named");
                        getContext().spawnAnonymous(Child.create());
                        order.replyTo().tell("spawned");
                        return this;
                    })
                    .build();
        }

        static Behavior<Order> ask(Optional<?> child, Order order) {
            child.ifPresentOrElse(
                    found -> ((ActorRef<?>) found).unsafeUpcast().tell(order.replyTo()),
                    () -> order.replyTo().tell("gone"));
            return Behaviors.same();
        }
    }

    private static class InOwnClass extends Parent {
        InOwnClass(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) {
            return ask(getContext().getChild("named"), order);
        }
    }

    private static final class InSuperclass extends InOwnClass {
        InSuperclass(ActorContext<Order> context) {
            super(context);
        }
    }

    private static final class Helper {
        static Optional<ActorRef<Void>> find(ActorContext<?> context) {
            return context.getChild("named");
        }
    }

    private static final class InHelper extends Parent {
        InHelper(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) {
            return ask(Helper.find(getContext()), order);
        }
    }

    private static final class Later {
        static Behavior<Order> create(Order first) {
            return Behaviors.setup(context -> {
                Parent.ask(context.getChild("named"), first);
                return Behaviors.receiveMessage(any -> Behaviors.stopped());
            });
        }
    }

    private static final class InLaterBehavior extends Parent {
        InLaterBehavior(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) {
            return Later.create(order);
        }
    }

    private static final class Listing extends Parent {
        Listing(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) {
            return ask(getContext().getChildren().stream().findAny(), order);
        }
    }

    private static class ByReflection extends Parent {
        ByReflection(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) throws ReflectiveOperationException {
            return ask(
                    (Optional<?>) ActorContext.class
                            .getMethod("getChild", String.class)
                            .invoke(getContext(), "named"),
                    order);
        }
    }

    private static final class Listed extends ByReflection {
        Listed(ActorContext<Order> context) {
            super(context);
        }
    }

    /** Starts a parent by reflection, so that no class here leads to all of them. */
    private static final class Reflective implements akka.japi.function.Function<ActorContext<Order>, Behavior<Order>> {
        private static final long serialVersionUID = 1;
        private final Class<?> type;

        Reflective(Class<?> type) {
            this.type = type;
        }

        @Override
        @SuppressWarnings("unchecked")
        public Behavior<Order> apply(ActorContext<Order> context) throws ReflectiveOperationException {
            return (Behavior<Order>)
                    type.getDeclaredConstructor(ActorContext.class).newInstance(context);
        }
    }

    private TestProbe<String> client;

    private void startParent(Class<?> type) {
        client = kit.createTestProbe();
        start(Behaviors.setup(new Reflective(type)));
        order("spawn", "spawned");
    }

    private void order(String what, String answer) {
        send("", new Order(what, client.getRef()));
        client.expectMessage(answer);
    }

    @ParameterizedTest
    @ValueSource(classes = {InOwnClass.class, InSuperclass.class, InHelper.class, InLaterBehavior.class})
    void aParentThatMayCallGetChildKeepsItsNamedChildren(Class<?> parent) {
        startParent(parent);
        assertLeft("named");
        assertThat(drl().whyAlive(top + "/named"))
                .contains("can look up", "uses getChild", "drl.setup-all.ignore-look-ups-in");
        order("find", "here");
    }

    @ParameterizedTest
    @ValueSource(classes = {Listing.class, Listed.class})
    void aParentThatMayListItsChildrenKeepsThemAll(Class<?> parent) {
        startParent(parent);
        assertLeft("named", "$a");
        order("find", "here");
    }

    @Test
    void aLookUpThatTheScanMissedHoldsTheRestFromThenOn() {
        client = kit.createTestProbe();
        start(Behaviors.setup(new Reflective(ByReflection.class)));
        order("find", "gone");
        order("spawn", "spawned");
        assertLeft("named");
        order("find", "here");
    }

    @Test
    void oneThatComesTooLateNamesTheSetting() {
        startParent(ByReflection.class);
        assertLeft();
        order("find", "gone");
        logs.expectError(
                "getChild at",
                "too late",
                "/named",
                "drl.setup-all.keep-children-of += \"" + ByReflection.class.getName());
    }

    private static final class ClassicByReflection extends Parent {
        static volatile String call = "";

        ClassicByReflection(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) throws ReflectiveOperationException {
            Class<?> type = akka.actor.AbstractActor.ActorContext.class;
            Object classic = getContext().classicActorContext();
            assertThat(classic).isEqualTo(getContext().classicActorContext());
            if (call.endsWith("hildren")) {
                type.getMethod(call).invoke(classic);
            } else {
                type.getMethod(call, String.class).invoke(classic, "named");
            }
            return ask(Optional.empty(), order);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"child", "findChild", "children", "getChildren"})
    void soDoesOneThroughTheClassicContext(String call) {
        ClassicByReflection.call = call;
        startParent(ClassicByReflection.class);
        assertLeft();
        order("find", "gone");
        order("find", "gone");
        logs.expectError(call + " at", "too late", "keep-children-of += \"" + ClassicByReflection.class.getName());
    }

    private static final class AfterAHit extends ByReflection {
        AfterAHit(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) throws ReflectiveOperationException {
            getContext().spawn(Child.create(), "other");
            ActorContext.class.getMethod("getChild", String.class).invoke(getContext(), "other");
            return super.find(order);
        }
    }

    @Test
    void soDoesOneThatFollowsALookUpWhichFoundItsChild() {
        startParent(AfterAHit.class);
        assertLeft();
        order("find", "gone");
        logs.expectError("getChild at", "too late", "/named");
    }

    @Test
    void childrenThatCanBeLookedUpGoWithTheirParent() {
        client = kit.createTestProbe();
        ActorRef<String> replyTo = client.getRef();
        start(Owner.of(Behaviors.setup(new Reflective(InOwnClass.class)), new Order("spawn", replyTo)))
                .tell("spawn");
        client.expectMessage("spawned");
        assertLeft();
    }

    private static final class Owner {
        static Behavior<String> of(Behavior<Order> child, Order first) {
            return Behaviors.receive((context, any) -> {
                context.spawnAnonymous(child).tell(first);
                return Behaviors.same();
            });
        }
    }

    private static final class Guardian {
        static Behavior<String> create() {
            return Behaviors.supervise(Behaviors.<String>setup(context -> {
                        context.spawn(Child.create(), "service");
                        context.spawnAnonymous(Child.create());
                        return Behaviors.receiveMessage(name -> {
                            context.spawn(Child.create(), name);
                            return Behaviors.same();
                        });
                    }))
                    .onFailure(SupervisorStrategy.restart().withLoggingEnabled(false));
        }
    }

    @Test
    void theNamedChildrenThatTheTopActorStartsWithStayAlsoAfterARestart() {
        client = kit.createTestProbe();
        ActorRef<String> guardian = start(Guardian.create());
        guardian.tell("job");
        assertLeft("service");
        assertThat(drl().whyAlive(top + "/service")).contains("that the top actor started with");
        int first = Tree.uid(kit.system(), top, "service");
        guardian.tell("no valid name");
        await("the restart").until(() -> Tree.uid(kit.system(), top, "service"), now -> now != 0 && now != first);
        assertLeft("service");
        send("service", client.getRef());
        client.expectMessage("here");
    }

    private static final class ByMadeUpName extends Parent {
        ByMadeUpName(ActorContext<Order> context) {
            super(context);
        }

        @Override
        Behavior<Order> find(Order order) {
            return ask(getContext().getChild(order.replyTo().path().name().isEmpty() ? "" : "$a"), order);
        }
    }

    @Test
    void aParentThatTakesNamesFromPathsKeepsItsAnonymousChildrenToo() {
        startParent(ByMadeUpName.class);
        assertLeft("named", "$a");
        order("find", "here");
    }

    /** Spawns a child, and goes on with the first of the phases that it was given. */
    private static final class Sequencer {
        static <T> Behavior<T> of(List<Behavior<T>> phases) {
            return Behaviors.setup(context -> Behaviors.receiveMessage(first -> {
                context.spawn(Child.create(), "named");
                return Behaviors.receiveMessage(second -> phases.get(0));
            }));
        }
    }

    @Test
    void aBehaviorThatWaitsInAListCounts() throws ReflectiveOperationException {
        client = kit.createTestProbe();
        Order order = new Order("find", client.getRef());
        @SuppressWarnings("unchecked")
        Behavior<Order> later = (Behavior<Order>)
                Later.class.getDeclaredMethod("create", Order.class).invoke(null, order);
        start(Sequencer.of(List.of(later))).tell(order);
        assertLeft("named");
        order("find", "here");
    }
}
